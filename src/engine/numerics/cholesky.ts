/**
 * The lower triangle L with L L′ = matrix + ridge · I, row by row, or undefined if that is not positive definite.
 * Only the lower half of `matrix` is read.
 */
export function cholesky(matrix: Float64Array, size: number, ridge = 0): Float64Array | undefined {
  const factor = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let k = 0; k <= j; k++) {
      let rest = matrix[j * size + k] + (k === j ? ridge : 0);
      for (let m = 0; m < k; m++) rest -= factor[j * size + m] * factor[k * size + m];
      if (k === j && !(rest > 0)) return undefined;
      factor[j * size + k] = k === j ? Math.sqrt(rest) : rest / factor[k * size + k];
    }
  }
  return factor;
}

/** Correlations that were rounded for display may miss being consistent by this much. */
const DISPLAY_SLACK = 1e-9;

/** Whether some data could have these correlations: the matrix has no negative eigenvalue. */
export function isConsistent(correlations: Float64Array, units: number): boolean {
  return cholesky(correlations, units, DISPLAY_SLACK) !== undefined;
}
