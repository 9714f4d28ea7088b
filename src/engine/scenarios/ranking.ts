import { floats, indexes } from "../numerics/memory";
import { firstWhere } from "../numerics/search";
import { type Sorted, sorted } from "../numerics/sort";
import { Sum } from "../numerics/sum";
import { pick } from "./table";

/** A level this close to a cumulative probability counts as equal to it. */
export const LEVEL_TOLERANCE = 1e-12;
/** Totals that differ by this share of their size tie. */
export const TIE_RATIO = 1e-13;

/** Scenarios in rising order of their total, in groups of tied totals. It may hold only the worst of them. */
export interface Ranking {
  /** Row numbers, from the lowest ranked total to the highest. */
  readonly order: Uint32Array;
  readonly groups: number;
  /** Group k holds the places `starts[k]` up to `starts[k + 1]` of `order`. */
  readonly starts: Uint32Array;
  /** Each group's total: the smallest in it. */
  readonly levels: Float64Array;
  /** P(Y ≥ levels[k]), and a last entry of 0. */
  readonly exceedance: Float64Array;
}

/** What is to be ranked. */
export interface Totals {
  readonly values: Float64Array;
  /** Positive and adding to 1, or null if all are equal. */
  readonly probs: Float64Array | null;
  /** Totals this close tie, however small they are. */
  readonly tieFloor: number;
}

const SAMPLE_SIZE = 1024;
/** A tail up to this share is picked out and sorted on its own. */
export const WIDEST_TAIL = 0.3;

/** Whether a ranking holds more than the worst `reach` of probability, and so the quantile at its edge too. */
export function covers({ exceedance }: Ranking, reach: number): boolean {
  return exceedance[0] === 1 || exceedance[0] > reach + LEVEL_TOLERANCE;
}

/** Ranks at least the worst `reach` of probability. The groups are those of the whole ranking. */
export function rank(totals: Totals, reach: number): Ranking {
  const { values } = totals;
  if (reach <= WIDEST_TAIL && values.length >= 2 * SAMPLE_SIZE) {
    const tail = rankTail(totals, reach);
    if (covers(tail, reach)) return tail;
  }
  return groupTies(totals, sorted(values));
}

function rankTail(totals: Totals, reach: number): Ranking {
  const candidates = rowsFrom(totals.values, tailThreshold(totals.values, reach));
  const { values, rows } = sorted(pick(totals.values, candidates), candidates);
  if (rows.length === totals.values.length) return groupTies(totals, { values, rows });
  // The lowest of these may belong to a group that starts further down, so begin after the first clear gap.
  let first = 1;
  for (; first < rows.length; first++) {
    if (values[first] - values[first - 1] > 2 * Math.max(totals.tieFloor, TIE_RATIO * Math.abs(values[first]))) break;
  }
  return groupTies(totals, { values: values.subarray(first), rows: rows.subarray(first) });
}

/** A total that, by an evenly spaced sample, is very likely below the tail. */
function tailThreshold(values: Float64Array, reach: number): number {
  const sample = new Float64Array(SAMPLE_SIZE);
  for (let k = 0; k < SAMPLE_SIZE; k++) sample[k] = values[Math.floor((k * values.length) / SAMPLE_SIZE)];
  const expected = reach * SAMPLE_SIZE;
  return sorted(sample).values[SAMPLE_SIZE - Math.ceil(expected + 3.5 * Math.sqrt(expected) + 6)];
}

function nextFrom(values: Float64Array, threshold: number, row: number): number {
  while (row < values.length && values[row] < threshold) row++;
  return row;
}

function rowsFrom(values: Float64Array, threshold: number): Uint32Array {
  let rows = new Uint32Array(SAMPLE_SIZE);
  let count = 0;
  for (let i = nextFrom(values, threshold, 0); i < values.length; i = nextFrom(values, threshold, i + 1)) {
    if (count === rows.length) {
      const full = rows;
      rows = new Uint32Array(4 * count);
      rows.set(full);
    }
    rows[count++] = i;
  }
  return rows.subarray(0, count);
}

/** The sorted values become the groups' totals, in place. */
function groupTies(totals: Totals, { values: levels, rows: order }: Sorted): Ranking {
  const { tieFloor } = totals;
  const starts = indexes(order.length + 1);
  let groups = 0;
  let smallest = -Infinity;
  for (let place = 0; place < order.length; place++) {
    const value = levels[place];
    const gap = value - smallest;
    if (gap <= tieFloor || gap <= TIE_RATIO * Math.abs(value)) continue;
    starts[groups] = place;
    levels[groups++] = smallest = value;
  }
  starts[groups] = order.length;
  return withExceedance(totals, order, starts.subarray(0, groups + 1), levels.subarray(0, groups));
}

/** Completes a ranking whose groups are known. Summing from the top keeps small tail probabilities exact. */
export function withExceedance(
  { values, probs }: Totals,
  order: Uint32Array,
  starts: Uint32Array,
  levels: Float64Array,
): Ranking {
  const groups = levels.length;
  const exceedance = floats(groups + 1);
  if (probs) {
    const above = new Sum();
    for (let k = groups - 1; k >= 0; k--) {
      for (let place = starts[k]; place < starts[k + 1]; place++) above.add(probs[order[place]]);
      exceedance[k] = Math.min(1 - Number.EPSILON / 2, above.value);
    }
    if (order.length === values.length) exceedance[0] = 1;
  } else {
    for (let k = 0; k < groups; k++) exceedance[k] = (order.length - starts[k]) / values.length;
  }
  return { order, groups, starts, levels, exceedance };
}

/** `s`, or the exceedance probability that counts as equal to it. */
export function snapToExceedance({ exceedance, groups }: Ranking, s: number): number {
  const next = firstWhere(groups, (k) => exceedance[k] <= s);
  const near = [exceedance[next], exceedance[next - 1]].filter((at) => at > 0 && at < 1);
  const nearest = near.sort((a, b) => Math.abs(a - s) - Math.abs(b - s))[0];
  return Math.abs(nearest - s) <= LEVEL_TOLERANCE ? nearest : s;
}
