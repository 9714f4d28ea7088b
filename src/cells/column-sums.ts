import { finestPlace, roundingOfSum } from "./rounding";

/** Covers amounts that were cut to a few significant digits. */
const RELATIVE_SLACK = 1e-3;
/** The odds against a match by chance, as a power of ten, that make a column a sum without a heading to say so. */
const TELLING_ODDS = 4;
const FEWEST_ROWS = 3;
const LONGEST_RUN = 200;
/** A sum's largest amount is seldom so much smaller than the gains and losses that make it up. */
const MOST_OFFSET = 50;
const MOST_FITTED_COLUMNS = 100;
const MOST_FITTED_ROWS = 250;

export interface SumCandidate {
  readonly values: readonly number[];
  /** Its heading says that it is a sum. */
  readonly isHinted: boolean;
}

interface Column extends SumCandidate {
  readonly index: number;
  readonly place: number;
  /** The row of its largest amount, which rules out most sums at a glance. */
  readonly probe: number;
}

type Relation = readonly [sum: Column, parts: readonly Column[]];

/** The gap that rounding explains. Where it would be much of the amounts, as in counts, they must add up exactly. */
function allowance({ values, place, probe }: Column, coarsest: number, terms: number): number {
  const rounding = roundingOfSum(place, 1) + roundingOfSum(coarsest, terms);
  return rounding < Math.abs(values[probe]) / 4 ? rounding : 0;
}

function holds([sum, parts]: Relation): boolean {
  const allowed = allowance(sum, Math.max(...parts.map(({ place }) => place)), parts.length);
  let [gaps, widest] = [0, 0];
  for (let i = 0; i < sum.values.length; i++) {
    let [gap, size] = [sum.values[i], 0];
    for (const { values } of parts) {
      gap -= values[i];
      size += Math.abs(values[i]);
    }
    gap = Math.abs(gap);
    if (!(gap <= Math.max(allowed, RELATIVE_SLACK * size))) return false;
    gaps += gap;
    widest = Math.max(widest, gap);
  }
  // Beside one dominant unit, a near copy of it would pass for the sum.
  const weighty = parts.filter(({ values }) => values.reduce((size, value) => size + Math.abs(value), 0) > 3 * gaps);
  if (sum.isHinted) return weighty.length > 0;
  const sizes = [...new Set(sum.values)].map(Math.abs).filter((size) => size > 0);
  const odds = sizes.reduce((all, size) => all + Math.max(0, Math.log10(size / Math.max(sum.place, 2 * widest))), 0);
  return weighty.length > 1 && sizes.length >= FEWEST_ROWS && odds >= TELLING_ODDS;
}

/** Each column with all the others, and with each run of its neighbours that matches it in one row. */
function* neighbours(columns: readonly Column[]): Generator<Relation> {
  const coarsest = Math.max(...columns.map(({ place }) => place));
  const rowTotals = new Map<number, readonly [number, number]>();
  for (const [k, column] of columns.entries()) {
    const { probe } = column;
    const value = column.values[probe];
    const fits = (sum: number, size: number, terms: number): boolean =>
      Math.abs(value - sum) <= Math.max(allowance(column, coarsest, terms), RELATIVE_SLACK * size);
    const added = (term: (value: number) => number): number =>
      columns.reduce((all, { values }) => all + term(values[probe]), 0);
    if (!rowTotals.has(probe)) rowTotals.set(probe, [added((term) => term), added(Math.abs)]);
    const [total, totalSize] = rowTotals.get(probe)!;
    if (fits(total - value, totalSize, columns.length)) yield [column, columns.filter((other) => other !== column)];
    for (const way of [-1, 1]) {
      let [sum, size] = [0, 0];
      for (let terms = 1, at = k + way; terms <= LONGEST_RUN && at >= 0 && at < columns.length; terms++, at += way) {
        sum += columns[at].values[probe];
        size += Math.abs(columns[at].values[probe]);
        if (size > MOST_OFFSET * Math.abs(value) || sum / value > 5) break;
        if (fits(sum, size, terms)) yield [column, way < 0 ? columns.slice(at, k) : columns.slice(k + 1, at + 1)];
      }
    }
  }
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** Sums of columns that stand anywhere: each is regressed on the smaller ones, by Gram and Schmidt's method. */
function* regressions(columns: readonly Column[]): Generator<Relation> {
  const rows = Math.min(columns[0]?.values.length ?? 0, MOST_FITTED_ROWS);
  if (columns.length > MOST_FITTED_COLUMNS) return;
  const fitted = columns.map((column) => ({ column, rest: column.values.slice(0, rows) }));
  fitted.sort((a, b) => dot(a.rest, a.rest) - dot(b.rest, b.rest));
  /** Orthogonal vectors, each with its recipe in terms of the fitted columns. */
  const basis: { rest: number[]; square: number; recipe: number[] }[] = [];
  for (const [k, { rest }] of fitted.entries()) {
    const whole = dot(rest, rest);
    const recipe = fitted.map((_, j) => Number(j === k));
    for (const earlier of basis) {
      const slope = dot(earlier.rest, rest) / earlier.square;
      for (let i = 0; i < rows; i++) rest[i] -= slope * earlier.rest[i];
      for (let j = 0; j < k; j++) recipe[j] -= slope * earlier.recipe[j];
    }
    const square = dot(rest, rest);
    const [plus, minus] = [1, -1].map((sign) =>
      fitted.flatMap(({ column }, j) => (Math.round(recipe[j]) === sign ? [column] : [])),
    );
    if (plus.length === 1 && minus.length > 0) yield [plus[0], minus];
    if (minus.length === 1) yield [minus[0], plus];
    if (square > 1e-18 * whole) basis.push({ rest, square, recipe });
  }
}

/** The columns that are sums of others, to the rounding shown: a `total` of all the rest, or a `subtotal` of some. */
export function findSums(candidates: readonly SumCandidate[]): Map<number, "total" | "subtotal"> {
  let left = candidates.flatMap((candidate, index): Column[] => {
    const { values } = candidate;
    const probe = values.reduce((best, value, i) => (Math.abs(value) > Math.abs(values[best]) ? i : best), 0);
    return values[probe] && values.every(Number.isFinite)
      ? [{ ...candidate, index, probe, place: finestPlace(values) }]
      : [];
  });
  const partsOf = new Map<Column, readonly Column[]>();
  for (let found = -1; found < partsOf.size;) {
    found = partsOf.size;
    for (const search of [neighbours, regressions]) {
      for (const [sum, parts] of search(left)) {
        if (partsOf.has(sum) || parts.some((part) => partsOf.has(part)) || !holds([sum, parts])) continue;
        partsOf.set(sum, parts);
        // Later fits would lean on the column just found.
        if (search === regressions) break;
      }
      left = left.filter((column) => !partsOf.has(column));
    }
  }
  const leaves = (column: Column): Column[] => partsOf.get(column)?.flatMap(leaves) ?? [column];
  const kindOfSum = (sum: Column): "total" | "subtotal" =>
    new Set(leaves(sum)).size === left.length ? "total" : "subtotal";
  return new Map(Array.from(partsOf.keys(), (sum) => [sum.index, kindOfSum(sum)]));
}

/** Whether a column of a table is the sum of the others `among` them, to 1% of its largest value. */
export function isNearlySum(
  rows: number,
  valueAt: (row: number, column: number) => number,
  column: number,
  among: readonly number[],
): boolean {
  let [largest, widest] = [0, 0];
  for (let i = 0; i < rows; i++) {
    const value = valueAt(i, column);
    let gap = value;
    for (const other of among) if (other !== column) gap -= valueAt(i, other);
    largest = Math.max(largest, Math.abs(value));
    widest = Math.max(widest, Math.abs(gap));
  }
  return largest > 0 && widest <= 0.01 * largest * (1 + 1e-12);
}
