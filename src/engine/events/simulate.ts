import { type Draws, seededDraws } from "../numerics/random";
import { firstWhere } from "../numerics/search";
import { sumRows, type Table } from "../scenarios/table";

/** What a stream of draws is for. Each has its own, so that new losses cannot move an event to another year. */
const [COUNTS, CHOICES, SIZES] = [1, 2, 3];

/** A catastrophe model's possible events, a row for each. */
export interface EventLossTable {
  /** Each unit's mean loss. */
  readonly losses: Table;
  /** The mean number of occurrences a year. */
  readonly rates: Float64Array;
  /** Each event's total has this deviation, below `widestDeviation`, and this maximum. A deviation of 0 is none. */
  readonly spread?: { readonly deviations: Float64Array; readonly maxima: Float64Array };
}

/** A loss from 0 to `maximum` with this mean has a beta distribution only if its deviation is less than this. */
export function widestDeviation(mean: number, maximum: number): number {
  return Math.sqrt(mean) * Math.sqrt(maximum - mean);
}

/** A beta draw over its mean, with the shapes that match the mean and the deviation. */
function sizeFactor(draws: Draws, mean: number, deviation: number, maximum: number): number {
  // Such a deviation is lost in the rounding of the mean.
  if (deviation < Number.EPSILON * mean) return 1;
  const shapeSum = (widestDeviation(mean, maximum) / deviation) ** 2 - 1;
  const share = mean / maximum;
  const [a, b] = [share * shapeSum, (1 - share) * shapeSum];
  if (a < 1 && b < 1) return draws.beta(a, b) / share;
  // The library's own draw rejects nearly every try when the mean is a small part of the maximum, as it usually is.
  const part = draws.gamma(a);
  return part / (part + draws.gamma(b)) / share;
}

/**
 * An event table: a row for each occurrence, with its year, from 1, and then each unit's loss. Independent Poisson
 * counts are one Poisson count of the summed rate, of which each occurrence picks its event by rate.
 * `checkRows` sees the number of occurrences before any memory is taken for them.
 */
export function simulateEvents(
  { losses, rates, spread }: EventLossTable,
  yearCount: number,
  seed: number,
  checkRows?: (rows: number) => void,
): Table {
  const key = new Float64Array(3 + rates.length);
  key.set(rates, 3);
  const [counts, choices, sizes] = [COUNTS, CHOICES, SIZES].map((purpose) => {
    key.set([seed, purpose, yearCount]);
    return seededDraws(key);
  });
  let totalRate = 0;
  const ratesSoFar = rates.map((rate) => (totalRate += rate));
  const lastPossible = ratesSoFar.indexOf(totalRate);
  const perYear = new Uint32Array(yearCount).map(() => counts.poisson(totalRate));
  const rows = perYear.reduce((sum, count) => sum + count, 0);
  checkRows?.(rows);

  const { units, values: means } = losses;
  const { sums } = sumRows(losses);
  const values = new Float64Array(rows * (units + 1));
  for (let year = 0, at = 0; year < yearCount; year++) {
    for (let left = perYear[year]; left > 0; left--) {
      const drawn = choices.uniform() * totalRate;
      const event = firstWhere(lastPossible, (k) => ratesSoFar[k] > drawn);
      const factor = spread?.deviations[event]
        ? sizeFactor(sizes, sums[event], spread.deviations[event], spread.maxima[event])
        : 1;
      values[at++] = year + 1;
      for (let j = 0; j < units; j++) values[at++] = factor * means[event * units + j];
    }
  }
  return { rows, units: units + 1, values };
}
