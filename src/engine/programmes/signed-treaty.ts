import type { Place } from "../faults";
import type { Treaty } from "../reinsurance/treaty";

/** The terms that can prove wrong only once the losses are known. */
export type LateTerm = "Exhaust" | "AggLimit" | "Inuring";

/** A treaty as it is signed. Amounts and the premium are for 100% of the layer. */
export interface SignedTreaty extends Pick<Treaty, "name" | "covers" | "basis" | "attach" | "exhaust" | "share"> {
  /** The layer's width in the terms of `basis`, kept as typed, since exhaust − attach would round it. */
  readonly limit: number;
  readonly perEvent: boolean;
  readonly franchise: number;
  readonly aggDeductible: number;
  /** Infinity if there is none. */
  readonly aggLimit: number;
  /** Infinity if they are unlimited. */
  readonly reinstatements: number;
  /** What each reinstatement costs, as a fraction of the premium. The last repeats. */
  readonly rates: readonly number[];
  readonly premium: number;
  readonly inuring: number;
  /** Where the user gave a term, for a message. */
  readonly placeOf: (term: LateTerm) => Place;
}

/** The most that a treaty pays in a year, before its share. */
export function annualCover({ perEvent, limit, aggLimit, reinstatements }: SignedTreaty): number {
  return perEvent ? Math.min(aggLimit, (reinstatements + 1) * limit) : limit;
}

/** The reinstatement premium over the premium, in a year when the layer pays `paid`: pro rata to amount. */
export function reinstatementFactor(treaty: SignedTreaty, paid: number): number {
  const { limit, rates } = treaty;
  if (limit === Infinity) return 0;
  const limits = Math.min(paid, annualCover(treaty) - limit) / limit;
  let factor = 0;
  for (let k = 0; k < rates.length && k < limits; k++) {
    factor += rates[k] * (k === rates.length - 1 ? limits - k : Math.min(limits - k, 1));
  }
  return factor;
}

type Kinded = Pick<SignedTreaty, "covers" | "perEvent" | "attach" | "limit">;

/** Two treaties of different kinds that cover one unit. Nobody can assume which of them inures to the other. */
export function inuringClash<Given extends Kinded>(treaties: readonly Given[]): [Given, Given] | undefined {
  const kindOf = ({ perEvent, attach, limit }: Kinded): string =>
    perEvent ? "layer per event" : attach === 0 && limit === Infinity ? "quota share" : "layer per year";
  const firstOn = new Map<number, Given>();
  for (const treaty of treaties) {
    for (const unit of treaty.covers) {
      const first = firstOn.get(unit) ?? treaty;
      if (kindOf(first) !== kindOf(treaty)) return [first, treaty];
      firstOn.set(unit, first);
    }
  }
  return undefined;
}
