/** The sum, place by place, of one or more equally long lists: treaties' payments, say, or their allocations. */
export function addUp(parts: readonly Float64Array[]): Float64Array {
  const sums = new Float64Array(parts[0].length);
  for (const part of parts) for (let i = 0; i < sums.length; i++) sums[i] += part[i];
  return sums;
}
