import * as prices from "./prices";

export const PRICING_FORMULAS = { ...prices };
