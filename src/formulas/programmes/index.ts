export { TREATYALLOC } from "./treaty-alloc";
export { TREATYCOMPARE } from "./treaty-compare";
export { TREATYLOSS } from "./treaty-loss";
export { TREATYSTATS } from "./treaty-stats";
