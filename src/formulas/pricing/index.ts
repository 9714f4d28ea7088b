export const PRICING_FORMULAS = {};
