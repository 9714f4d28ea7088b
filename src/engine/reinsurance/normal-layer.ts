import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal";
import { sumOf } from "../numerics/sum";

/** A total is constant if its deviation is below this share of the largest unit's. */
const LEAST_DEVIATION = 1e-12;

/** Each normal unit's covariance with the total, over the total's deviation: Major's βσ. All 0 if that is constant. */
export function coDeviations(deviations: Float64Array, correlations: Float64Array): Float64Array {
  const units = deviations.length;
  const largest = Math.max(...deviations) || 1;
  const scaled = deviations.map((deviation) => deviation / largest);
  const covariances = scaled.map(
    (own, j) => own * sumOf(scaled.map((other, k) => other * correlations[j * units + k])),
  );
  const variance = sumOf(covariances);
  const isConstant = variance <= LEAST_DEVIATION ** 2 + Number.EPSILON * sumOf(scaled) ** 2;
  return covariances.map((covariance) => (isConstant ? 0 : largest * (covariance / Math.sqrt(variance))));
}

/**
 * The mean payment of a layer between two levels of a standard normal total, once Wang's distortion has moved it up by
 * `shift` (Major, equation 25). An `exhaust` of 1 is unlimited.
 */
export function standardLayer(attach: number, exhaust: number, shift: number): number {
  const a = normalQuantile(attach) - shift;
  if (exhaust === 1) return normalDensity(a) - a * normalCdf(-a);
  const width = normalQuantile(exhaust) - normalQuantile(attach);
  const e = a + width;
  return normalDensity(a) - normalDensity(e) - a * (normalCdf(-a) - normalCdf(-e)) + width * normalCdf(-e);
}
