import { rowNumbers, sortRows } from "../numerics/sort";
import { type Ranking, withExceedance } from "./ranking";
import { pick } from "./table";
import type { Total } from "./total";

/** Each row's group in a whole ranking. */
export function groupOfRows({ order, starts, groups }: Ranking): Uint32Array {
  const groupOf = new Uint32Array(order.length);
  for (let k = 0; k < groups; k++)
    for (let place = starts[k]; place < starts[k + 1]; place++) groupOf[order[place]] = k;
  return groupOf;
}

/** The same totals, ranked as Y + εX would be for a vanishing ε > 0: tied rows go in the order of X. */
export function breakTiesBy(total: Total, column: Float64Array): Total {
  const { order: tied, starts, groups } = total.ranking();
  if (groups === total.rows) return total;
  const order = tied.slice();
  for (let k = 0; k < groups; k++) {
    if (starts[k + 1] - starts[k] > 1) sortRows(order.subarray(starts[k], starts[k + 1]), column);
  }
  const ranking = withExceedance(total, order, rowNumbers(total.rows + 1), pick(total.values, order));
  return total.withValues(total.values, { ranking });
}
