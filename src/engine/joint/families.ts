/** The distributions that a unit can be given by its mean and deviation. */
export const LOSS_FAMILIES = ["normal", "lognormal", "gamma", "pareto"] as const;
export type LossFamily = (typeof LOSS_FAMILIES)[number];

/** The family that a word in lower case means, whatever its spaces and hyphens. */
export function familyNamed(word: string): LossFamily | undefined {
  const key = word.replace(/[\s-]/g, "");
  return key === "lomax" ? "pareto" : LOSS_FAMILIES.find((name) => name === key);
}
