import type { Measure } from "../measures/definition";
import type { Portfolio } from "../scenarios/portfolio";
import type { Table } from "../scenarios/table";
import type { Constraint } from "./linear-programme";
import { dot } from "../numerics/vectors";

export const MOST_MIX_UNITS = 200;

/** The mixes to choose from. A scale multiplies a unit's losses and its profit. */
export interface MixProblem {
  /** Its total is the sum of its units. */
  readonly portfolio: Portfolio;
  /** Convex, and proportional to the size of the book. */
  readonly measure: Measure;
  readonly profit: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Linear limits on the scales. */
  readonly limits: readonly Constraint[];
}

/**
 * The same problem in exposures: each scale times the size of its unit. A search in these is as well conditioned
 * whatever the currency, and however unequal the units.
 */
export interface Exposures extends Omit<MixProblem, "portfolio" | "measure"> {
  /** Today's exposures. They are powers of 2, so that a bound comes back exactly as it was given. */
  readonly sizes: Float64Array;
  /** The allocation per unit of exposure. Its dot product with any mix is at most the measure, and equal at this one. */
  gradientAt(mix: Float64Array): Float64Array;
}

export function inExposures({ portfolio, measure, profit, lower, upper, limits }: MixProblem): Exposures {
  const perScale = (scales: Float64Array): Float64Array =>
    portfolio.allocate(measure.weights(portfolio.total.withValues(scaledTotals(portfolio.table, scales))));
  const today = perScale(profit.map(() => 1));
  const spreads = meanDeviations(portfolio).map((spread, j) => Math.max(spread, Math.abs(today[j])));
  const largest = Math.max(...spreads) || 1;
  const sizes = spreads.map((spread) => 2 ** Math.round(Math.log2(spread > 1e-12 * largest ? spread : largest)));
  const per = (values: Float64Array): Float64Array => values.map((value, j) => value / sizes[j]);
  return {
    sizes,
    profit: per(profit),
    lower: lower.map((scale, j) => scale * sizes[j]),
    upper: upper.map((scale, j) => scale * sizes[j]),
    limits: limits.map(({ row, most }) => withUnitLength(per(row), most)),
    gradientAt: (mix) => per(perScale(per(mix))),
  };
}

export function withUnitLength(row: Float64Array, most: number): Constraint {
  const length = Math.sqrt(dot(row, row)) || 1;
  return { row: row.map((value) => value / length), most: most / length };
}

/** Each scenario's total when the units are scaled. */
export function scaledTotals({ rows, units, values }: Table, scales: Float64Array): Float64Array {
  const totals = new Float64Array(rows);
  for (let i = 0, at = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < units; j++) sum += scales[j] * values[at++];
    totals[i] = sum;
  }
  return totals;
}

/** E|Xⱼ − E Xⱼ|. */
function meanDeviations({ table: { rows, units, values }, total, means }: Portfolio): Float64Array {
  const sums = new Float64Array(units);
  for (let i = 0; i < rows; i++) {
    const probability = total.probability(i);
    for (let j = 0; j < units; j++) sums[j] += probability * Math.abs(values[i * units + j] - means[j]);
  }
  return sums;
}
