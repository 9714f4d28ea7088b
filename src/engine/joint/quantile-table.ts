import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal";
import type { Table } from "../scenarios/table";
import type { LossFamily } from "./families";

/** One unit's distribution. Unless it is normal or constant, its mean is above 0; a Pareto's deviation is above that. */
export interface Marginal {
  readonly family: LossFamily;
  readonly mean: number;
  readonly deviation: number;
}

/** E[X; X is in the lowest p of probability], or the highest. Each end is summed from its own side, to keep its digits. */
type PartialMean = (p: number, isUpper: boolean) => number;

const PARTIAL_MEANS: Record<Exclude<LossFamily, "normal">, (cv: number) => PartialMean> = {
  lognormal(cv) {
    const sigma = Math.sqrt(Math.log1p(cv * cv));
    return (p, isUpper) => normalCdf(normalQuantile(p) + (isUpper ? sigma : -sigma));
  },
  gamma(cv) {
    const shape = cv ** -2;
    if (shape > LARGE_SHAPE) return nearlyNormalGamma(cv);
    return (p, isUpper) => {
      const x = gammaincinv(p, shape, isUpper);
      // The second term cancels any small miss in the quantile.
      return gammainc(x, shape + 1, true, isUpper) + (x / shape) * (p - gammainc(x, shape, true, isUpper));
    };
  },
  // Lomax: P(X > x) = (1 + x / θ)^−α, with mean θ / (α − 1) and cv² = α / (α − 2).
  pareto(cv) {
    const alpha = 2 / (1 - cv ** -2);
    return (p, isUpper) =>
      isUpper
        ? p * (1 + alpha * Math.expm1(-Math.log(p) / alpha))
        : p - (1 - p) * alpha * Math.expm1(-Math.log1p(-p) / alpha);
  },
};

/** The library's incomplete gamma function is wrong beyond x = 1000, which a gamma of a larger shape can reach. */
const LARGE_SHAPE = 700;

/** Cornish and Fisher's series for a gamma's quantile over its mean: for each power of cv, a polynomial in z. */
const GAMMA_SERIES = [
  { over: 1, terms: [1] },
  { over: 1, terms: [0, 1] },
  { over: 3, terms: [-1, 0, 1] },
  { over: 36, terms: [0, -7, 0, 1] },
  { over: 810, terms: [16, 0, -7, 0, -3] },
  { over: 38880, terms: [0, -433, 0, 256, 0, 9] },
  { over: 204120, terms: [1472, 0, -923, 0, -243, 0, 12] },
];

/** A gamma of mean 1 has E[X − 1; X > x] = cv² x f(x), and its density f is φ(z) over the slope of x in z. */
function nearlyNormalGamma(cv: number): PartialMean {
  const quantile = GAMMA_SERIES.map((_, k) =>
    GAMMA_SERIES.reduce((sum, { over, terms }, power) => sum + (cv ** power * (terms[k] ?? 0)) / over, 0),
  );
  const slope = quantile.slice(1).map((term, k) => (k + 1) * term);
  return (p, isUpper) => {
    const side = isUpper ? 1 : -1;
    const z = -side * normalQuantile(p);
    const at = (terms: number[]): number => terms.reduceRight((sum, term) => sum * z + term);
    return p + (side * cv * cv * at(quantile) * normalDensity(z)) / at(slope);
  };
}

const standardNormal: PartialMean = (p, isUpper) => (isUpper ? 1 : -1) * normalDensity(normalQuantile(p));

/** Below this ratio of deviation to mean, a lognormal or a gamma is normal to 1e-9 of its mean. */
const NORMAL_CV = 1e-5;

/** The mean of each of `count` equally likely slices of a distribution, from the lowest. */
function sliceMeans(partialMean: PartialMean, mean: number, count: number): Float64Array {
  const means = new Float64Array(count);
  let [below, above] = [0, 0];
  for (let k = 1; 2 * k <= count; k++) {
    const [lower, upper] = [partialMean(k / count, false), partialMean(k / count, true)];
    means[k - 1] = count * (lower - below);
    means[count - k] = count * (upper - above);
    [below, above] = [lower, upper];
  }
  if (count % 2 === 1) means[count >> 1] = count * (mean - below - above);
  return means;
}

function quantileColumn({ family, mean, deviation }: Marginal, count: number): Float64Array {
  if (deviation === 0) return new Float64Array(count).fill(mean);
  if (family === "normal" || deviation < NORMAL_CV * mean)
    return sliceMeans(standardNormal, 0, count).map((score) => mean + deviation * score);
  const multiples = sliceMeans(PARTIAL_MEANS[family](deviation / mean), 1, count);
  // Where neighbouring slices are nearly equal, rounding must not put them out of order or below 0.
  let least = 0;
  return multiples.map((multiple) => mean * (least = Math.max(least, multiple)));
}

/** A sorted column for each unit, whose mean, and whose TVaR at each row's edge, are the distribution's own. */
export function sliceTable(marginals: readonly Marginal[], rows: number, progress?: (share: number) => void): Table {
  const units = marginals.length;
  const values = new Float64Array(rows * units);
  marginals.forEach((marginal, j) => {
    quantileColumn(marginal, rows).forEach((value, i) => (values[i * units + j] = value));
    progress?.((j + 1) / units);
  });
  return { rows, units, values };
}
