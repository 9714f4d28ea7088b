/** The distributions that a unit can be given by its mean and deviation. */
export const LOSS_FAMILIES = ["normal", "lognormal", "gamma", "pareto"] as const;
export type Family = (typeof LOSS_FAMILIES)[number];
