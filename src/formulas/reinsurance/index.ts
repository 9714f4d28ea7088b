export const REINSURANCE_FORMULAS = {};
