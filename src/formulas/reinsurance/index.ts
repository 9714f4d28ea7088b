import { CEDEDLOSS } from "./ceded-loss";

export const REINSURANCE_FORMULAS = { CEDEDLOSS };
