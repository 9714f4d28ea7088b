export { CEDEDLOSS } from "./ceded-loss";
export { NETALLOC } from "./net-alloc";
export { NORMALXOL } from "./normal-xol";
export { PAYOFFALLOC } from "./payoff";
export { REINSALLOC } from "./reins-alloc";
export { REINSCHECK } from "./reins-check";
