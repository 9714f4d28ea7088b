import { LEVEL_TOLERANCE, snapToExceedance } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import { shareWithinGroups } from "../scenarios/weights";
import { residualProducts } from "./curvature";
import type { Measure, MeasureDefinition } from "./definition";
import { LEVEL } from "./parameters";

/** Newton's method doubles its digits, so after a step this small θ is right to rounding. */
const LAST_STEP = 1e-7;
const LONGEST_STEP = 2;
const MOST_STEPS = 200;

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

function tiltBy(total: Total, scores: Float64Array, theta: number): Tilt {
  const weights = new Float64Array(scores.length);
  let moment = 0;
  let weighted = 0;
  for (let row = 0; row < scores.length; row++) {
    weights[row] = total.probability(row) * Math.exp(theta * scores[row]);
    moment += weights[row];
    weighted += weights[row] * scores[row];
  }
  for (let row = 0; row < scores.length; row++) weights[row] /= moment;
  return { scores, theta, weights, logMoment: Math.log(moment), meanScore: weighted / moment };
}

/** The relative entropy of the tilt by θ, and its derivative in ln θ. */
function entropyAt(total: Total, scores: Float64Array, theta: number): { entropy: number; slope: number } {
  let moment = 0;
  let first = 0;
  let second = 0;
  for (let row = 0; row < scores.length; row++) {
    const exponent = theta * scores[row];
    const weight = total.probability(row) * Math.exp(exponent);
    moment += weight;
    first += weight * exponent;
    second += weight * exponent * exponent;
  }
  const mean = first / moment;
  return { entropy: mean - Math.log(moment), slope: second / moment - mean * mean };
}

/** Newton's method on the logarithms of θ and of the entropy, which lie near a line. It bisects if it leaves its bracket. */
function thetaFor(total: Total, scores: Float64Array, wanted: number): number {
  let [low, high] = [-Infinity, Infinity];
  let at = Math.log(8 * Math.sqrt(wanted));
  for (let count = 0; count < MOST_STEPS && high - low > LAST_STEP ** 2; count++) {
    const { entropy, slope } = entropyAt(total, scores, Math.exp(at));
    if (entropy < wanted) low = at;
    else high = at;
    const step = (Math.log(wanted / entropy) * entropy) / slope;
    if (Math.abs(step) < LAST_STEP) return Math.exp(at + step);
    const next = at + step;
    const isUsable = next > low && next < high && Math.abs(step) < LONGEST_STEP;
    at = isUsable ? next : Math.max(at - LONGEST_STEP, Math.min(at + LONGEST_STEP, (low + high) / 2));
  }
  return Math.exp(at);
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
  return tiltBy(total, scores, q < LEVEL_TOLERANCE ? 0 : thetaFor(total, scores, -Math.log1p(-q)));
}

/** Each score less its mean under the tilt, and the weights whose product with a column is its slope on the score. */
function regression({ scores, weights, meanScore }: Tilt): { deviations: Float64Array; slopes: Float64Array } {
  const deviations = scores.map((score) => score - meanScore);
  const variance = weights.reduce((sum, weight, row) => sum + weight * deviations[row] ** 2, 0);
  return { deviations, slopes: weights.map((weight, row) => (weight * deviations[row]) / variance) };
}

function entropicValueAtRisk(q: number): Measure {
  return {
    hints: { effort: 1.1 },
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
