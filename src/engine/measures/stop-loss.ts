import type { Total } from "../scenarios/total";

/** E(Y − b)₊. */
export function stopLoss(total: Total, amount: number): number {
  const floor = total.tiesUpTo(amount);
  return total.expect((loss) => (loss > floor ? loss - amount : 0));
}

/** P(Y > b). */
export function chanceAbove(total: Total, amount: number): number {
  const floor = total.tiesUpTo(amount);
  return total.expect((loss) => (loss > floor ? 1 : 0));
}

/** Each scenario's probability times f(its total) where that is above `amount`, and 0 elsewhere. */
export function weighAbove(total: Total, amount: number, f: (loss: number) => number = () => 1): Float64Array {
  const floor = total.tiesUpTo(amount);
  return total.weigh((loss) => (loss > floor ? f(loss) : 0));
}

/** E(Y − y)₊ at each group's total y, in the whole ranking. */
export function stopLossAtLevels(total: Total): Float64Array {
  const { levels, exceedance, groups } = total.ranking();
  const puts = new Float64Array(groups);
  for (let k = groups - 2; k >= 0; k--) puts[k] = puts[k + 1] + exceedance[k + 1] * (levels[k + 1] - levels[k]);
  return puts;
}

/** The smallest K with E(Y − K)₊ = `put`, for a put of 0 or more, and the lowest group above K. */
export function retentionFor(total: Total, put: number): { retention: number; firstAbove: number } {
  const { levels, exceedance, groups } = total.ranking();
  const puts = stopLossAtLevels(total);
  const retentionBelow = (k: number): number => levels[k] - (put - puts[k]) / exceedance[k];
  let k = groups - 1;
  while (k > 0 && retentionBelow(k) < levels[k - 1] - total.tolerance(levels[k - 1])) k--;
  return { retention: retentionBelow(k), firstAbove: k };
}
