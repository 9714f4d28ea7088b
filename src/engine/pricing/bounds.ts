import type { Portfolio } from "../scenarios/portfolio";
import { columnOf } from "../scenarios/table";
import type { Book } from "./book";

export interface PremiumBounds {
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
}

/**
 * The least and the most that the linear allocation charges each unit, over all concave distortions that charge the
 * book `premium`. Each is a mix of TVaRs, so its premiums lie in the convex hull of theirs. A TVaR whose tail splits
 * a tie group, or the scenarios in default, is itself a mix of its neighbours.
 */
export function premiumBounds(portfolio: Portfolio, book: Book, premium: number): PremiumBounds {
  const { total } = book;
  const { order, starts, groups, exceedance } = book.ranking;
  const corners = Math.min(groups, book.firstInDefault + 1);
  const paidMass = new Float64Array(total.rows);
  for (let k = 0; k < groups; k++) {
    for (let place = starts[k]; place < starts[k + 1]; place++) {
      paidMass[place] = total.probability(order[place]) * book.recovery(k);
    }
  }
  const surplus = surplusOfTvars(book, premium, corners);
  const charges = new Float64Array(corners);
  const column = new Float64Array(total.rows);
  const hull = new Uint32Array(corners);
  const lowest = new Float64Array(portfolio.units);
  const highest = new Float64Array(portfolio.units);
  for (let unit = 0; unit < portfolio.units; unit++) {
    columnOf(portfolio.table, unit, column);
    for (let k = corners - 1, place = total.rows - 1, sum = 0; k >= 0; k--) {
      for (const first = starts[k]; place >= first; place--) sum += paidMass[place] * column[order[place]];
      charges[k] = sum / exceedance[k];
    }
    lowest[unit] = hullAtZero(surplus, charges, -1, hull);
    highest[unit] = hullAtZero(surplus, charges, 1, hull);
  }
  return { lowest, highest };
}

/** The book's premium under each TVaR, less `premium`, as a share of the range of payments. It rises with the level. */
function surplusOfTvars(book: Book, premium: number, corners: number): Float64Array {
  const { paid, probabilities, mostPaid, ranking } = book;
  const spread = mostPaid - paid[0] || 1;
  const surplus = new Float64Array(corners);
  for (let k = ranking.groups - 1, shortfall = 0; k >= 0; k--) {
    shortfall += probabilities[k] * ((mostPaid - paid[k]) / spread);
    if (k < corners) surplus[k] = (mostPaid - premium) / spread - shortfall / ranking.exceedance[k];
  }
  return surplus;
}

/** The height at x = 0 of the upper (`side` 1) or lower (−1) hull of points that rise in x, by Andrew's chain. */
function hullAtZero(x: Float64Array, y: Float64Array, side: number, hull: Uint32Array): number {
  let size = 0;
  for (let next = 0; next < x.length; next++) {
    for (; size >= 2; size--) {
      const a = hull[size - 2];
      const b = hull[size - 1];
      if (side * ((y[b] - y[a]) * (x[next] - x[a]) - (y[next] - y[a]) * (x[b] - x[a])) > 0) break;
    }
    hull[size++] = next;
  }
  const past = hull.subarray(0, size).findIndex((point) => x[point] >= 0);
  // Rounding can leave 0 just outside the points.
  if (past <= 0) return y[hull[past < 0 ? size - 1 : 0]];
  const [a, b] = hull.subarray(past - 1, past + 1);
  return y[a] + (y[b] - y[a]) * (x[a] / (x[a] - x[b]));
}
