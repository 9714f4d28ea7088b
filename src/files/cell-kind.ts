export { kindOf } from "../cells/cell-kind";
