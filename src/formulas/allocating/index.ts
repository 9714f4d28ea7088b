import * as allocations from "./allocations";

export const ALLOCATING_FORMULAS = { ...allocations };
