export { rankCovariance } from "../scenarios/rank-covariance";
