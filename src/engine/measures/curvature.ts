import type { Portfolio } from "../scenarios/portfolio";

/**
 * Σᵢ cᵢ Dᵢₖ Dᵢₘ, with Dᵢₖ = Xᵢₖ − E Xₖ − tᵢ · slopeₖ: the form of every moment measure's Hessian.
 * `slopes` is the direction along which the measure is linear, so that the matrix's rows add to 0.
 */
export function residualProducts(
  { table, means }: Pick<Portfolio, "table" | "means">,
  c: Float64Array,
  t: Float64Array,
  slopes: Float64Array,
): Float64Array[] {
  const { rows, units, values } = table;
  const products = Array.from({ length: units }, () => new Float64Array(units));
  const residuals = new Float64Array(units);
  for (let i = 0; i < rows; i++) {
    if (c[i] === 0) continue;
    for (let k = 0; k < units; k++) residuals[k] = values[i * units + k] - means[k] - t[i] * slopes[k];
    for (let k = 0; k < units; k++) {
      const row = products[k];
      const scaled = c[i] * residuals[k];
      for (let m = 0; m <= k; m++) row[m] += scaled * residuals[m];
    }
  }
  for (let k = 0; k < units; k++) for (let m = 0; m < k; m++) products[m][k] = products[k][m];
  return products;
}
