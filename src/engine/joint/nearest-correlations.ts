import { EigenvalueDecomposition, Matrix } from "ml-matrix";

/** An eigenvalue this small is the rounding of 0. Its root would not be small. */
const NO_VARIANCE = 1e-12;
const SETTLED_CHANGE = 1e-11;
const MOST_PROJECTIONS = 1000;

/** A symmetric matrix with each eigenvalue raised to a power, and the negative ones set to 0. */
function clippedPower(matrix: Float64Array, size: number, power: number): Float64Array {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), {
    assumeSymmetric: true,
  });
  const half = eigenvectorMatrix.mulRowVector(
    realEigenvalues.map((value) => (value > NO_VARIANCE ? value ** (power / 2) : 0)),
  );
  return Float64Array.from(half.mmul(half.transpose()).to1DArray());
}

/**
 * F with rows of length 1, and F F′ = matrix if that is consistent. It is the symmetric root, which, unlike Cholesky's
 * factor, exists for a singular matrix and moves little when the matrix does.
 */
export function correlationRoot(matrix: Float64Array, size: number): Float64Array {
  const root = clippedPower(matrix, size, 0.5);
  const lengths = Array.from({ length: size }, (_, j) => Math.hypot(...root.subarray(j * size, (j + 1) * size)));
  return root.map((value, at) => value / lengths[Math.floor(at / size)]);
}

/** The consistent correlations nearest in the sum of squares, by alternating projections (Higham, 2002, algorithm 3.3). */
export function nearestCorrelations(matrix: Float64Array, size: number): Float64Array {
  // With Dykstra's correction, only the diagonal of the matrix to be projected ever changes.
  const corrected = matrix.slice();
  let projected = matrix;
  for (let left = MOST_PROJECTIONS, change = Infinity; left > 0 && change > SETTLED_CHANGE; left--) {
    projected = clippedPower(corrected, size, 1);
    change = 0;
    for (let at = 0; at < matrix.length; at += size + 1) {
      corrected[at] += 1 - projected[at];
      change = Math.max(change, Math.abs(1 - projected[at]));
    }
  }
  const variance = (j: number): number => projected[j * (size + 1)];
  return projected.map((value, at) => value / Math.sqrt(variance(Math.floor(at / size)) * variance(at % size)));
}
