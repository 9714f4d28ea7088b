import { firstWhere } from "../numerics/search";
import { groupRankScale, rankScale } from "./rank-scale";
import type { Ranking } from "./ranking";
import type { Total } from "./total";
import { shareWithinGroups, type Weights } from "./weights";

/** Half the width of the smoothing window, on the rank scale. */
const BANDWIDTH = 2.5;
/** A window with no more distinct totals than this lies on a coarse lattice. */
const MOST_LATTICE_TOTALS = 10;

/** A place among the ranked totals. */
export interface RankPlace {
  /** Where it lies on the rank scale. */
  readonly centre: number;
  /** The group whose total it is, unless it lies between two. */
  readonly group?: number;
}

/** The groups near a place, from `first` on, with kernel weights that add to 1. */
export interface KernelWindow {
  readonly first: number;
  readonly kernel: Float64Array;
}

const placeOfGroup = (ranking: Ranking, group: number): RankPlace => ({
  centre: groupRankScale(ranking, group),
  group,
});

export function placeOfQuantile(total: Total, q: number): RankPlace {
  const ranking = total.ranking();
  return placeOfGroup(ranking, total.quantileGroup(ranking, q));
}

export function placeOfAmount(total: Total, amount: number): RankPlace {
  const ranking = total.ranking();
  const { levels, groups, starts } = ranking;
  const next = firstWhere(groups, (k) => total.tiesUpTo(levels[k]) >= amount);
  const isTied = next < groups && levels[next] <= total.tiesUpTo(amount);
  return isTied ? placeOfGroup(ranking, next) : { centre: rankScale(starts[next], total.rows) };
}

function groupsAround(ranking: Ranking, centre: number): [first: number, end: number] {
  return [
    firstWhere(ranking.groups, (k) => groupRankScale(ranking, k) > centre - BANDWIDTH),
    firstWhere(ranking.groups, (k) => groupRankScale(ranking, k) >= centre + BANDWIDTH),
  ];
}

export function isCoarseLattice(total: Total, { centre }: RankPlace): boolean {
  const [first, end] = groupsAround(total.ranking(), centre);
  return end - first <= MOST_LATTICE_TOTALS;
}

/** Whether the table counts as a sample at this place: it is smooth, and no coarse lattice unless the user insists. */
export function isSmoothAt(total: Total, place: RankPlace): boolean {
  return total.smooth && (total.smoothsLattice || !isCoarseLattice(total, place));
}

/** Null where conditioning is exact: the table is not smooth there, or the window is mostly the place's own group. */
export function windowAt(total: Total, place: RankPlace): KernelWindow | null {
  if (!isSmoothAt(total, place)) return null;
  const ranking = total.ranking();
  const [first, end] = groupsAround(ranking, place.centre);
  const kernel = new Float64Array(end - first).map((_, k) => total.groupProbability(ranking, first + k));
  const windowMass = kernel.reduce((sum, mass) => sum + mass, 0);
  // A group with most of the probability, such as the years without loss, would swamp the line, so it is left out.
  const atom = kernel.findIndex((mass) => mass > (windowMass / 2) * (1 + 1e-12));
  if (atom >= 0 && first + atom === place.group) return null;
  if (atom >= 0) kernel[atom] = 0;
  let mass = 0;
  for (let k = 0; k < kernel.length; k++) {
    kernel[k] *= 1 - ((groupRankScale(ranking, first + k) - place.centre) / BANDWIDTH) ** 2;
    mass += kernel[k];
  }
  return mass > 0 ? { first, kernel: kernel.map((weight) => weight / mass) } : null;
}

/**
 * A local linear regression on Y, as weights for the window's groups. Times the groups' mean X, `level` gives the
 * line's value at `amount`, and `slope` its slope.
 */
export function regressionIn(
  total: Total,
  { first, kernel }: KernelWindow,
  amount: number,
): { level: Float64Array; slope: Float64Array } {
  const levels = total.ranking().levels.subarray(first, first + kernel.length);
  const span = Math.max(levels[levels.length - 1], amount) - Math.min(levels[0], amount) || 1;
  const offsets = levels.map((level) => (level - amount) / span);
  const mean = kernel.reduce((sum, weight, k) => sum + weight * offsets[k], 0);
  const variance = kernel.reduce((sum, weight, k) => sum + weight * (offsets[k] - mean) ** 2, 0);
  const precision = variance > Number.EPSILON ** 2 ? 1 / variance : 0;
  return {
    level: kernel.map((weight, k) => weight * (1 - mean * precision * (offsets[k] - mean))),
    slope: kernel.map((weight, k) => (weight * precision * (offsets[k] - mean)) / span),
  };
}

/** The weights of E[X given Y = VaR]. */
export function atQuantile(total: Total, q: number): Weights {
  const ranking = total.ranking(total.smooth ? 1 : 1 - q);
  return atGroup(total, ranking, total.quantileGroup(ranking, q));
}

/** The weights of E[X given Y = a group's total]. A smooth total needs its whole ranking. */
export function atGroup(total: Total, ranking: Ranking, group: number): Weights {
  const smoothed = total.smooth && localLine(total, ranking.levels[group], groupRankScale(ranking, group), group);
  return smoothed || shareWithinGroups(total, ranking, Float64Array.of(1), group);
}

/**
 * The weights of the local line of X on Y, read at `amount`, whose place on the rank scale is `centre`. They give Y
 * itself exactly `amount`. Null where conditioning is exact.
 */
export function localLine(total: Total, amount: number, centre: number, group?: number): Weights | null {
  const near = windowAt(total, { centre, group });
  return near && shareWithinGroups(total, total.ranking(), regressionIn(total, near, amount).level, near.first);
}

/**
 * Finds the local line's weights at VaR once, and holds them by rank. The function returned applies them to the sorted
 * totals of a changed table, as a quantile that has little noise. Null where conditioning is exact.
 */
export function averagedQuantile(total: Total, q: number): ((changed: Total) => number) | null {
  const near = windowAt(total, placeOfQuantile(total, q));
  if (!near) return null;
  const { level } = regressionIn(total, near, total.quantile(q));
  const starts = total.ranking().starts.subarray(near.first);
  return (changed) => {
    const { order } = changed.ranking(changed.probs ? 1 : 1 - starts[0] / total.rows);
    const atRank = (rank: number): number => changed.values[order[rank - (total.rows - order.length)]];
    // The weights add to 1, so measuring from one of the totals keeps the digits that a large mean would cost.
    const base = atRank(starts[0]);
    let excess = 0;
    level.forEach((weight, k) => {
      const each = weight / (starts[k + 1] - starts[k]);
      for (let rank = starts[k]; rank < starts[k + 1]; rank++) excess += each * (atRank(rank) - base);
    });
    return base + excess;
  };
}
