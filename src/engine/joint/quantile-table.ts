import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal";
import type { Table } from "../scenarios/table";
import type { Family } from "./families";

/** One unit's distribution. Unless it is normal or constant, its mean is above 0; a Pareto's deviation is above that. */
export interface Marginal {
  readonly family: Family;
  readonly mean: number;
  readonly deviation: number;
}

/** E[X; X is in the lowest p of probability], or the highest. Each end is summed from its own side, to keep its digits. */
type PartialMean = (p: number, isUpper: boolean) => number;

const PARTIAL_MEANS: Record<Exclude<Family, "normal">, (cv: number) => PartialMean> = {
  lognormal(cv) {
    const sigma = Math.sqrt(Math.log1p(cv * cv));
    return (p, isUpper) => normalCdf(normalQuantile(p) + (isUpper ? sigma : -sigma));
  },
  gamma(cv) {
    const shape = cv ** -2;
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
export function quantileTable(marginals: readonly Marginal[], rows: number, progress?: (share: number) => void): Table {
  const units = marginals.length;
  const values = new Float64Array(rows * units);
  marginals.forEach((marginal, j) => {
    quantileColumn(marginal, rows).forEach((value, i) => (values[i * units + j] = value));
    progress?.((j + 1) / units);
  });
  return { rows, units, values };
}
