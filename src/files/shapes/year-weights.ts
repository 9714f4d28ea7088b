import { shown } from "../../engine/errors";
import { sumOf } from "../../engine/numerics/sum";
import { faultInFile } from "../column-reader";

/** Oasis prints a period's weight to six decimals. */
const WEIGHT_ROUNDING = 5e-7;
const NEARLY_ALL = 0.99;

/** The roundest number of periods whose weight prints as `weight`. If others do too, the file must nearly reach it. */
function periodsAt(weight: number, lastYear: number): number | null {
  if (!(weight > WEIGHT_ROUNDING)) return null;
  const fits = (count: number): boolean => count >= lastYear && Math.abs(1 / count - weight) <= WEIGHT_ROUNDING * 1.001;
  for (let step = 1e6; step >= 1; step /= 10) {
    const count = Math.round(1 / weight / step) * step;
    if (!fits(count)) continue;
    return (fits(count - 1) || fits(count + 1)) && lastYear < NEARLY_ALL * count ? null : count;
  }
  return null;
}

/** The weights that a list gives its years. */
export class ListedWeights {
  /** By year, from 0. */
  private readonly listed = new Map<number, number>();
  private readonly first: number;
  private readonly rest: number;
  readonly areEqual: boolean;

  /** `yearOf` holds each row's year, from 0. */
  constructor(yearOf: Int32Array, weights: Float64Array, placeOf: (row: number) => string) {
    for (let row = 0; row < yearOf.length; row++) {
      const [year, weight] = [yearOf[row], weights[row]];
      if (year === yearOf[row - 1] && weight === weights[row - 1]) continue;
      const earlier = this.listed.get(year) ?? weight;
      if (weight < 0)
        throw faultInFile(placeOf(row), { cause: `${shown(weight)} is negative.`, remedies: ["Enter 0 or more."] });
      if (earlier !== weight) {
        const cause = `this year's weight is ${shown(weight)} here, and ${shown(earlier)} above.`;
        throw faultInFile(placeOf(row), { cause, remedies: ["Give all of a year's events the same weight."] });
      }
      this.listed.set(year, weight);
    }
    const all = Float64Array.from(this.listed.values());
    [this.first, this.rest] = [all[0], 1 - sumOf(all)];
    this.areEqual = all.every((weight) => weight === this.first);
  }

  /** How many years the weights imply. With unequal ones any number would do that leaves a year for what is left. */
  yearCount(lastYear: number): number | null {
    if (this.areEqual) return periodsAt(this.first, lastYear);
    return lastYear + Number(this.listed.size === lastYear && this.rest > this.listed.size * WEIGHT_ROUNDING);
  }

  /** A year's probability. Those that are not listed share what is left of 1. */
  probabilityOf(yearCount: number): (year: number) => number {
    const share = Math.max(0, this.rest) / Math.max(1, yearCount - this.listed.size);
    return (year) => this.listed.get(year) ?? share;
  }
}
