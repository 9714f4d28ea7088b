/** The root of a sum of squares, scaled so that the squares neither overflow nor vanish. */
export function norm(terms: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < terms.length; i++) largest = Math.max(largest, Math.abs(terms[i]));
  if (largest === 0) return 0;
  let sum = 0;
  for (let i = 0; i < terms.length; i++) sum += (terms[i] / largest) ** 2;
  return largest * Math.sqrt(sum);
}

/** The standard deviation of two or more draws, dividing by n − 1. */
export function sampleDeviation(draws: readonly number[]): number {
  const offsets = draws.map((draw) => draw - draws[0]);
  const mean = offsets.reduce((sum, offset) => sum + offset, 0) / draws.length;
  return norm(offsets.map((offset) => offset - mean)) / Math.sqrt(draws.length - 1);
}
