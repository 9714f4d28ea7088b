import { groupRankScale } from "./rank-scale";
import { firstWhere } from "../numerics/search";
import { type Ranking } from "./ranking";
import type { Total } from "./total";
import { shareWithinGroups, type Weights } from "./weights";

/** Half the width of the smoothing window, on the rank scale. */
const BANDWIDTH = 2.5;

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
 * The weights of a local linear regression of X on Y, read at `amount`, whose place on the rank scale is `centre`.
 * They give Y itself exactly `amount`. Null if the window is empty, or mostly the amount's `ownGroup`.
 */
export function localLine(total: Total, amount: number, centre: number, ownGroup?: number): Weights | null {
  const ranking = total.ranking();
  const first = firstWhere(ranking.groups, (k) => groupRankScale(ranking, k) > centre - BANDWIDTH);
  const end = firstWhere(ranking.groups, (k) => groupRankScale(ranking, k) >= centre + BANDWIDTH);
  const kernel = new Float64Array(end - first).map((_, k) => total.groupProbability(ranking, first + k));
  const windowMass = kernel.reduce((sum, mass) => sum + mass, 0);
  // A group with most of the probability, such as the years without loss, would swamp the line, so it is left out.
  const atom = kernel.findIndex((mass) => mass > (windowMass / 2) * (1 + 1e-12));
  if (atom >= 0 && first + atom === ownGroup) return null;
  if (atom >= 0) kernel[atom] = 0;

  const span = Math.max(ranking.levels[end - 1], amount) - Math.min(ranking.levels[first], amount) || 1;
  const offsets = ranking.levels.slice(first, end).map((level) => (level - amount) / span);
  let mass = 0;
  let mean = 0;
  for (let k = 0; k < kernel.length; k++) {
    kernel[k] *= 1 - ((groupRankScale(ranking, first + k) - centre) / BANDWIDTH) ** 2;
    mass += kernel[k];
    mean += kernel[k] * offsets[k];
  }
  if (!(mass > 0)) return null;
  mean /= mass;
  const variance = kernel.reduce((sum, weight, k) => sum + weight * (offsets[k] - mean) ** 2, 0) / mass;
  const tilt = variance > Number.EPSILON ** 2 ? -mean / variance : 0;
  const groupWeights = kernel.map((weight, k) => (weight / mass) * (1 + tilt * (offsets[k] - mean)));
  return shareWithinGroups(total, ranking, groupWeights, first);
}
