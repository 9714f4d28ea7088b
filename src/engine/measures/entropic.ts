import { findRoot } from "../numerics/solve";
import { LEVEL_TOLERANCE, snapToExceedance } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import { shareWithinGroups } from "../scenarios/weights";
import { residualProducts } from "./curvature";
import type { Measure, MeasureDefinition } from "./definition";
import { LEVEL } from "./parameters";

/** By this θ, every total that does not tie with the largest has lost all its weight. */
const LARGEST_TILT = 1e300;

/** Probabilities in proportion to p e^(θ t), where t runs from −1 at the lowest total to 0 at the highest. */
interface Tilt {
  readonly scores: Float64Array;
  readonly theta: number;
  /** The new probabilities. */
  readonly weights: Float64Array;
  /** ln E e^(θ t). */
  readonly logMoment: number;
  /** The mean of t under the new probabilities. */
  readonly meanScore: number;
}

function tiltBy(total: Total, scores: Float64Array, theta: number, weights: Float64Array): Tilt {
  let [moment, weighted] = [0, 0];
  for (let row = 0; row < scores.length; row++) {
    const weight = total.probability(row) * Math.exp(theta * scores[row]);
    weights[row] = weight;
    moment += weight;
    weighted += weight * scores[row];
  }
  for (let row = 0; row < scores.length; row++) weights[row] /= moment;
  return { scores, theta, weights, logMoment: Math.log(moment), meanScore: weighted / moment };
}

/**
 * The tilt whose relative entropy is −ln(1 − q), which is where the bound is least. Null if the largest total has a
 * probability of 1 − q or more, since no tilt then goes far enough.
 */
function bestTilt(total: Total, q: number): Tilt | null {
  const ranking = total.ranking(0);
  const top = ranking.groups - 1;
  if (ranking.exceedance[top] >= snapToExceedance(ranking, 1 - q)) return null;
  const [highest, spread] = [ranking.levels[top], ranking.levels[top] - total.lowest];
  const scores = new Float64Array(total.rows);
  for (let row = 0; row < total.rows; row++) scores[row] = Math.min(0, (total.values[row] - highest) / spread);
  const weights = new Float64Array(total.rows);
  if (q < LEVEL_TOLERANCE) return tiltBy(total, scores, 0, weights);
  // The root of the entropy is nearly straight in θ, so the search takes few steps.
  const wanted = Math.sqrt(-Math.log1p(-q));
  const miss = (theta: number): number => {
    const { logMoment, meanScore } = tiltBy(total, scores, theta, weights);
    return Math.sqrt(Math.max(0, theta * meanScore - logMoment)) - wanted;
  };
  let low = { x: 0, f: -wanted };
  for (let x = wanted * 4; ; x *= 4) {
    const high = { x, f: miss(x) };
    if (high.f >= 0) return tiltBy(total, scores, findRoot(miss, low, high), weights);
    if (x > LARGEST_TILT) return null;
    low = high;
  }
}

/** Each score less its mean under the tilt, and the weights whose product with a column is its slope on the score. */
function regression({ scores, weights, meanScore }: Tilt): { deviations: Float64Array; slopes: Float64Array } {
  const deviations = scores.map((score) => score - meanScore);
  const variance = weights.reduce((sum, weight, row) => sum + weight * deviations[row] ** 2, 0);
  return { deviations, slopes: weights.map((weight, row) => (weight * deviations[row]) / variance) };
}

function entropicValueAtRisk(q: number): Measure {
  return {
    value(total) {
      const tilt = bestTilt(total, q);
      const highest = total.ranking(0).levels.at(-1)!;
      if (!tilt) return highest;
      if (tilt.theta === 0) return total.mean;
      return highest + (highest - total.lowest) * ((tilt.logMoment - Math.log1p(-q)) / tilt.theta);
    },
    weights(total) {
      const tilt = bestTilt(total, q);
      if (tilt) return { values: tilt.weights };
      const ranking = total.ranking(0);
      return shareWithinGroups(total, ranking, Float64Array.of(1), ranking.groups - 1);
    },
    // (new p / p) (the residual of X from its line on t, plus that line's slope over θ), under the new probabilities.
    influence(total) {
      const tilt = bestTilt(total, q);
      if (!tilt?.theta) return null;
      const { deviations, slopes } = regression(tilt);
      return (column) => {
        const [mean, slope] = [tilt.weights, slopes].map((each) =>
          each.reduce((sum, weight, row) => sum + weight * column[row], 0),
        );
        return tilt.weights.map(
          (weight, row) =>
            (weight / total.probability(row)) * (column[row] - mean - slope * (deviations[row] - 1 / tilt.theta)),
        );
      };
    },
    // The covariance of those residuals, over z.
    hessian(portfolio) {
      const { table, total } = portfolio;
      const tilt = bestTilt(total, q);
      if (!tilt) return null;
      const { deviations, slopes } = regression(tilt);
      const perAmount = tilt.theta / (total.highest - total.lowest);
      return residualProducts(
        { table, means: portfolio.allocate({ values: tilt.weights }) },
        tilt.weights.map((weight) => weight * perAmount),
        deviations,
        portfolio.allocate({ values: slopes, sum: 0 }),
      );
    },
  };
}

export const entropicVar: MeasureDefinition = {
  name: "evar",
  title: "Entropic value at risk",
  summary: "A coherent bound above TVaR at the same level. A scenario's weight grows exponentially with its total.",
  formula: "the least z ln(E e^(Y/z) / (1 − q)) over z > 0",
  source: "Ahmadi-Javid",
  rare: true,
  parameters: [LEVEL],
  levelIsNoQuantile: true,
  example: [[0.7]],
  marginal: true,
  convex: true,
  countsMean: true,
  measure: ([[q]]) => entropicValueAtRisk(q),
};
