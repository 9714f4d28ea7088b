import * as allocations from "./allocations";
import { CEDEDLOSS } from "./ceded-loss";
import { NORMALXOL } from "./normal-xol";
import { PAYOFFALLOC } from "./payoff";

export const REINSURANCE_FORMULAS = { ...allocations, CEDEDLOSS, NORMALXOL, PAYOFFALLOC };
