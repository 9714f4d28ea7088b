import { firstWhere } from "../numerics/search";
import { binEdges } from "../scenarios/rank-scale";
import { type Ranking, snapToExceedance } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import type { Distortion, Influence } from "./definition";

const BIN_WIDTH = 3;
const SMALLEST_LARGE_GROUP = 5;

/** Whether a kink of g lies within a tie group so large that resampling would seldom move it out. */
export function tiesHideKink(total: Total, kinks: readonly number[]): boolean {
  const ranking = total.ranking();
  const { exceedance, starts, groups } = ranking;
  return kinks.some((kink) => {
    const s = snapToExceedance(ranking, kink);
    const large = Math.max(SMALLEST_LARGE_GROUP, Math.sqrt(total.rows * s * (1 - s)) / 2);
    // A kink on the edge between two groups falls into either.
    const touched = [
      firstWhere(groups - 1, (k) => exceedance[k + 1] < s),
      firstWhere(groups - 1, (k) => exceedance[k + 1] <= s),
    ];
    return touched.some((k) => starts[k + 1] - starts[k] >= large);
  });
}

/**
 * Lᵢ = wᵢ Xᵢ − Σ_{j ≤ i} (wⱼ − wⱼ₋₁) m(Uⱼ), with w each group's density and m(u) = E[X given U = u]. The sum is the
 * effect of one more draw on every other row's rank; without it an error can be many times too large.
 */
export function distortionInfluence(total: Total, { g }: Distortion, densities: Float64Array): Influence {
  const ranking = total.ranking();
  const { order, starts, levels, groups } = ranking;
  const edges = [0, ...binEdges(ranking, BIN_WIDTH, 0.5), groups];
  const places = densities.map((_, k) => (k === 0 ? 0 : placeOfStep(ranking, g, densities, k)));
  const stepsIn = edges.map((from, bin) =>
    densities.subarray(Math.max(0, from - 1), edges[bin + 1]).some((density, _, all) => density !== all[0]),
  );
  return (column) => {
    const influence = new Float64Array(total.rows);
    let rankEffect = 0;
    let below = 0;
    for (let bin = 1; bin < edges.length; bin++) {
      // A line matters only where the density steps, in this bin or the next. Under TVaR that is hardly anywhere.
      const line = stepsIn[bin - 1] || stepsIn[bin] ? fitLine(total, column, edges[bin - 1], edges[bin]) : undefined;
      // One group alone has no line, so its mean is joined to the value below it.
      const isLone = edges[bin] - edges[bin - 1] === 1;
      for (let k = edges[bin - 1]; k < edges[bin]; k++) {
        if (line && k > 0) {
          const from = isLone ? below : line(levels[k - 1]);
          rankEffect += (densities[k] - densities[k - 1]) * (from + places[k] * (line(levels[k]) - from));
        }
        if (densities[k] === 0 && rankEffect === 0) continue;
        for (let place = starts[k]; place < starts[k + 1]; place++) {
          influence[order[place]] = densities[k] * column[order[place]] - rankEffect;
        }
      }
      below = line?.(levels[edges[bin] - 1]) ?? 0;
    }
    return influence;
  };
}

/**
 * Where the density steps between groups k − 1 and k, as a share of the way from one total to the next. Between small
 * groups it is midway. Beside a large group, it is placed so as to match the slope of g at their common edge.
 */
function placeOfStep({ starts, exceedance }: Ranking, g: Distortion["g"], densities: Float64Array, k: number): number {
  const step = densities[k] - densities[k - 1];
  if (step === 0 || Math.max(starts[k + 1] - starts[k], starts[k] - starts[k - 1]) < SMALLEST_LARGE_GROUP) return 0.5;
  const s = exceedance[k];
  const h = 1e-4 * Math.min(s, 1 - s);
  return Math.min(1, Math.max(0, (densities[k] - (g(s + h) - g(s - h)) / (2 * h)) / step));
}

/** The least-squares line of a column on the total, over the groups `from` up to `to`. */
function fitLine(total: Total, column: Float64Array, from: number, to: number): (amount: number) => number {
  const { order, starts, levels } = total.ranking();
  const span = levels[to - 1] - levels[from] || 1;
  const place = (amount: number): number => (amount - levels[from]) / span;
  let [mass, meanPlace, mean, squares, products] = [0, 0, 0, 0, 0];
  for (let k = from; k < to; k++) {
    const u = place(levels[k]);
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      // Welford's update keeps the sums centred in one pass.
      const p = total.probability(order[at]);
      const x = column[order[at]];
      const step = u - meanPlace;
      mass += p;
      meanPlace += (p / mass) * step;
      mean += (p / mass) * (x - mean);
      squares += p * step * (u - meanPlace);
      products += p * step * (x - mean);
    }
  }
  const slope = squares > 0 ? products / squares : 0;
  return (amount) => mean + slope * (place(amount) - meanPlace);
}
