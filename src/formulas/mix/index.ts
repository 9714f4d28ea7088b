export { BESTMIX } from "./best-mix";
export { MIXFRONTIER } from "./mix-frontier";
