import * as allocations from "./allocations";
import { CEDEDLOSS } from "./ceded-loss";
import { NETALLOC } from "./net-alloc";
import { NORMALXOL } from "./normal-xol";
import { PAYOFFALLOC } from "./payoff";

export const REINSURANCE_FORMULAS = { ...allocations, CEDEDLOSS, NETALLOC, NORMALXOL, PAYOFFALLOC };
