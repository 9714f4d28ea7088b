import { isCoarseLattice, type KernelWindow, placeOfAmount, regressionIn, windowAt } from "./conditioning";
import { weightedSums } from "./kernel";
import { oneColumn } from "./table";
import type { Total } from "./total";
import { shareWithinGroups, type Weights } from "./weights";

/** What a sample from a continuous distribution shows near one total. */
export interface Neighbourhood {
  /** The weights of E[X given Y = the amount]. */
  readonly weights: Weights;
  /** The density of Y at the amount. */
  readonly density: number;
  /** A column's local line on Y: its value at the amount, and its slope. */
  lineOf(column: Float64Array): { level: number; slope: number };
}

/** Null where Y has no density: on an exact table, on a coarse lattice, at an atom, and beyond the totals. */
export function neighbourhoodOf(total: Total, amount: number): Neighbourhood | null {
  if (!total.smooth) return null;
  const place = placeOfAmount(total, amount);
  const near = isCoarseLattice(total, place) ? null : windowAt(total, place);
  if (!near) return null;
  const density = densityIn(total, near, amount);
  if (!(density > 0 && density < Infinity)) return null;
  const line = regressionIn(total, near, amount);
  const [level, slope] = [line.level, line.slope].map((each) =>
    shareWithinGroups(total, total.ranking(), each, near.first),
  );
  const times = (column: Float64Array, { values, rows }: Weights): number =>
    weightedSums(oneColumn(column), values, rows)[0];
  return {
    weights: level,
    density,
    lineOf: (column) => ({ level: times(column, level), slope: times(column, slope) }),
  };
}

/**
 * F (1 − F) cov(l, l) / cov(l, Y), with l the logit of each group's mid-probability. Y is far straighter in l than
 * in F, so a wide window has little bias.
 */
function densityIn(total: Total, { first, kernel }: KernelWindow, amount: number): number {
  const { exceedance, levels } = total.ranking();
  const logits = kernel.map((_, k) => {
    const above = (exceedance[first + k] + exceedance[first + k + 1]) / 2;
    return Math.log(Math.max(1 - above, Number.EPSILON) / above);
  });
  const meanLogit = kernel.reduce((sum, weight, k) => sum + weight * logits[k], 0);
  let [withLogit, withTotal] = [0, 0];
  kernel.forEach((weight, k) => {
    const deviation = logits[k] - meanLogit;
    withLogit += weight * deviation * deviation;
    withTotal += weight * deviation * (levels[first + k] - amount);
  });
  const edge = total.tiesUpTo(amount);
  const chance = total.expect((loss) => (loss > edge ? 1 : 0));
  return chance * (1 - chance) * (withLogit / withTotal);
}
