export const BASES = ["amount", "quantile", "mean"] as const;

/** What a treaty's attachment and exhaustion are: amounts, levels of its subject, or multiples of its mean. */
export type Basis = (typeof BASES)[number];

/** It pays share × max(0, min(subject − attach, exhaust − attach, cap)) of a scenario's gross losses. */
export interface Treaty {
  readonly name: string;
  /** The units that add up to the subject, in rising order. */
  readonly covers: readonly number[];
  readonly basis: Basis;
  readonly attach: number;
  /** Infinity if the cover is unlimited. */
  readonly exhaust: number;
  readonly share: number;
  /** The unit whose own loss is the cap, if any. */
  readonly capUnit: number | null;
}

/** Whether the payment is a function of the total alone, so that its E2 is 0 (Major, theorem 5a). */
export function dependsOnTotalAlone({ covers, capUnit }: Treaty, units: number): boolean {
  return covers.length === units && (capUnit === null || units === 1);
}
