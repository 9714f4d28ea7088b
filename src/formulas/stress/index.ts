export { STRESSALLOC } from "./stressed-allocations";
export { STRESSPROBS } from "./stressed-probabilities";
