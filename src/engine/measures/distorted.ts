import { rankCovariance } from "../analysis/rank-covariance";
import { Sum } from "../numerics/sum";
import { firstWhere } from "../numerics/search";
import { type Ranking, snapToExceedance } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import { shareWithinGroups } from "../scenarios/weights";
import type { Distortion, Measure } from "./definition";
import { distortionInfluence, tiesHideKink } from "./distortion-influence";

/** g(P(Y ≥ y)) for each group from `first` on, and a last entry of g(0) = 0. */
export function distortedExceedance({ g, kinks }: Distortion, ranking: Ranking, first = 0): Float64Array {
  const { exceedance, groups } = ranking;
  const distorted = new Float64Array(groups - first + 1);
  for (let k = first; k < groups; k++) distorted[k - first] = g(exceedance[k]);
  for (const kink of kinks) {
    const s = snapToExceedance(ranking, kink);
    if (s !== kink) distorted[firstWhere(groups, (k) => exceedance[k] <= s) - first] = g(kink);
  }
  if (exceedance[first] === 1) distorted[0] = 1;
  return distorted;
}

/** For each group of the whole ranking, the rise of g over it divided by its probability. */
export function groupDensities(distortion: Distortion, total: Total): Float64Array {
  const ranking = total.ranking();
  const above = distortedExceedance(distortion, ranking);
  for (let k = 0; k < ranking.groups; k++) above[k] = (above[k] - above[k + 1]) / total.groupProbability(ranking, k);
  return above.subarray(0, -1);
}

/** The lowest group that the distortion can give any weight. */
function firstWeighted({ reach }: Distortion, { exceedance, groups }: Ranking): number {
  return firstWhere(groups - 1, (k) => exceedance[k + 1] < reach);
}

/** A tie group at y weighs g(P(Y ≥ y)) − g(P(Y > y)) (Cherny and Orlov, theorem 3.1). */
export function distorted(distortion: Distortion): Measure {
  const { reach, tailMean } = distortion;
  return {
    distortion,
    reach,
    tailMean,
    value(total: Total) {
      const ranking = total.ranking(reach);
      const first = firstWeighted(distortion, ranking);
      const above = distortedExceedance(distortion, ranking, first);
      const sum = new Sum();
      for (let k = 0; k + 1 < above.length; k++) sum.add(ranking.levels[first + k] * (above[k] - above[k + 1]));
      return sum.value;
    },
    weights(total: Total) {
      const ranking = total.ranking(reach);
      const first = firstWeighted(distortion, ranking);
      const rises = distortedExceedance(distortion, ranking, first);
      for (let k = 0; k + 1 < rises.length; k++) rises[k] -= rises[k + 1];
      return shareWithinGroups(total, ranking, rises.subarray(0, -1), first);
    },
    influence: (total) =>
      tiesHideKink(total, distortion.kinks)
        ? null
        : distortionInfluence(total, distortion, groupDensities(distortion, total)),
    // Major's E2 for the contract Z = X_k (Venter, Major and Kreps, A4.3).
    hessian(portfolio) {
      if (!portfolio.total.smooth) return null;
      const weightsFor = rankCovariance(portfolio.total, groupDensities(distortion, portfolio.total));
      return portfolio.eachUnit((column) => portfolio.allocate(weightsFor(column)));
    },
  };
}
