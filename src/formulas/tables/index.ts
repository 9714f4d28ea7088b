export const TABLE_FORMULAS = {};
