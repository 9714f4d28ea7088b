export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

/** Σ|aⱼ bⱼ|, which bounds the rounding in their dot product. */
export function grossDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += Math.abs(a[j] * b[j]);
  return sum;
}

/** The point that is `share` of the way from one to the other. Where the two agree, so does it, exactly. */
export function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return share === 1 ? to : from.map((start, j) => start + share * (to[j] - start));
}
