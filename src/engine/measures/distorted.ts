import { Sum } from "../numerics/sum";
import { firstWhere } from "../numerics/search";
import { tabulate } from "../numerics/tabulate";
import { rankCovariance } from "../scenarios/rank-covariance";
import { LEVEL_TOLERANCE, type Ranking, snapToExceedance } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import { GroupShares } from "../scenarios/weights";
import type { Distortion, Measure } from "./definition";
import { distortionInfluence, tiesHideKink } from "./distortion-influence";

/** Groups are weighed this many at a time, in the processor's cache, so that no array the table's length is needed. */
const BATCH = 4096;

/** g(P(Y ≥ y)) for each group from `first` to `last`. One past the top group gives g(0) = 0. */
export function distortedExceedance(
  { g, kinks }: Distortion,
  ranking: Ranking,
  first = 0,
  last = ranking.groups,
  into: Float64Array = new Float64Array(last - first + 1),
): Float64Array {
  const { exceedance, groups } = ranking;
  const chances = exceedance.subarray(first, last + 1);
  // Only a smooth g is worth tabulating: straight lines are already cheap, and a polynomial would round off their corners.
  if (kinks.length === 0) tabulate(g, chances, into);
  else for (let k = 0; k < chances.length; k++) into[k] = g(chances[k]);
  for (const kink of kinks) {
    if (kink > exceedance[first] + LEVEL_TOLERANCE || kink < exceedance[last] - LEVEL_TOLERANCE) continue;
    const s = snapToExceedance(ranking, kink);
    const at = firstWhere(groups, (k) => exceedance[k] <= s);
    if (s !== kink && at >= first && at <= last) into[at - first] = g(kink);
  }
  if (exceedance[first] === 1) into[0] = 1;
  if (last === groups) into[last - first] = 0;
  return into;
}

/** Hands over the rise of g across each group from `first` up, a batch at a time, with the batch's first group. */
function forEachBatch(
  distortion: Distortion,
  ranking: Ranking,
  first: number,
  take: (rises: Float64Array, from: number) => void,
): void {
  const buffer = new Float64Array(Math.min(BATCH, ranking.groups - first) + 1);
  for (let from = first; from < ranking.groups; from += BATCH) {
    const count = Math.min(BATCH, ranking.groups - from);
    distortedExceedance(distortion, ranking, from, from + count, buffer);
    for (let k = 0; k < count; k++) buffer[k] -= buffer[k + 1];
    take(buffer.subarray(0, count), from);
  }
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
  const { reach, hints } = distortion;
  return {
    distortion,
    hints: { ...hints, reach },
    value(total) {
      const ranking = total.ranking(reach);
      const sum = new Sum();
      forEachBatch(distortion, ranking, firstWeighted(distortion, ranking), (rises, from) => {
        for (let k = 0; k < rises.length; k++) sum.add(ranking.levels[from + k] * rises[k]);
      });
      return sum.value;
    },
    weights(total) {
      const ranking = total.ranking(reach);
      const first = firstWeighted(distortion, ranking);
      const shares = new GroupShares(total, ranking, [first, ranking.groups]);
      forEachBatch(distortion, ranking, first, (rises, from) => shares.share(rises, from));
      return shares.weights;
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
