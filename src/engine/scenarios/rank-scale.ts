import { firstWhere } from "../numerics/search";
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

/** The first group of each bin floor(T / width + offset) after the lowest, in order. */
export function binEdges(ranking: Ranking, width: number, offset: number): number[] {
  const binOf = (group: number): number => Math.floor(groupRankScale(ranking, group) / width + offset);
  const edges: number[] = [];
  for (let bin = binOf(0), last = binOf(ranking.groups - 1); bin < last; bin = binOf(edges[edges.length - 1])) {
    edges.push(firstWhere(ranking.groups, (group) => binOf(group) > bin));
  }
  return edges;
}
