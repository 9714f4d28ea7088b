import { normalCdf, normalDensity, normalQuantile } from "../numerics/normal";
import { sumOf } from "../numerics/sum";

const ROUNDING = 1e-12;
/** Correlations that were rounded for display may miss being consistent by this much. */
const SLACK = 1e-9;

/** Each normal unit's covariance with the total, over the total's deviation: Major's βσ. All 0 if that is constant. */
export function coDeviations(deviations: Float64Array, correlations: Float64Array): Float64Array {
  const units = deviations.length;
  const largest = Math.max(...deviations) || 1;
  const scaled = deviations.map((deviation) => deviation / largest);
  const covariances = scaled.map(
    (own, j) => own * sumOf(scaled.map((other, k) => other * correlations[j * units + k])),
  );
  const variance = sumOf(covariances);
  const isConstant = variance <= ROUNDING ** 2 + Number.EPSILON * sumOf(scaled) ** 2;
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

/** Whether a symmetric matrix with a diagonal of 1 has no negative eigenvalue, by Cholesky's factorisation. */
export function isConsistent(correlations: Float64Array, units: number): boolean {
  const factor = correlations.slice();
  for (let j = 0; j < units; j++) {
    for (let k = 0; k <= j; k++) {
      let rest = factor[j * units + k] + (k === j ? SLACK : 0);
      for (let m = 0; m < k; m++) rest -= factor[j * units + m] * factor[k * units + m];
      if (k === j && !(rest > 0)) return false;
      factor[j * units + k] = k === j ? Math.sqrt(rest) : rest / factor[k * units + k];
    }
  }
  return true;
}
