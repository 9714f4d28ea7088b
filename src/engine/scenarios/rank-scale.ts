import type { Ranking } from "./ranking";

const stretch = (rows: number): number => 5 * ((rows + 5) ** 0.2 - 5 ** 0.2);

/** T(r) for r rows of `count` from the bottom. Windows of equal width in T narrow towards both tails. */
export function rankScale(rowsBelow: number, count: number): number {
  return rowsBelow <= count / 2 ? stretch(rowsBelow) : 2 * stretch(count / 2) - stretch(count - rowsBelow);
}

/** T at the middle of a group of a whole ranking. */
export function groupRankScale({ starts, order }: Ranking, group: number): number {
  return rankScale((starts[group] + starts[group + 1]) / 2, order.length);
}
