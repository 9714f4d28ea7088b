import type { Ranking } from "../scenarios/ranking";

/** Two exceedance probabilities that differ by this share are one, added up in two ways. */
const SAME_EXCEEDANCE = 8 * Number.EPSILON;

/**
 * A unit's new distribution at its old ranks, row by row. Equal old values that span the probabilities a to b take
 * the mean of the new quantile function from a to b. Both rankings are whole.
 */
export function atOldRanks(old: Ranking, { levels, exceedance, groups }: Ranking): Float64Array {
  const column = new Float64Array(old.order.length);
  let next = groups - 1;
  for (let group = old.groups - 1; group >= 0; group--) {
    const from = old.exceedance[group + 1];
    const to = old.exceedance[group];
    while (next > 0 && exceedance[next] <= from * (1 + SAME_EXCEEDANCE)) next--;
    // Stepping down from the span's top value gives a flat stretch that very value, so that its rows still tie.
    let value = levels[next];
    for (; next > 0 && exceedance[next] < to * (1 - SAME_EXCEEDANCE); next--) {
      value -= (levels[next] - levels[next - 1]) * ((to - exceedance[next]) / (to - from));
    }
    for (let place = old.starts[group]; place < old.starts[group + 1]; place++) column[old.order[place]] = value;
  }
  return column;
}
