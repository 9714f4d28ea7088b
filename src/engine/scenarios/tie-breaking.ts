import { rowNumbers, sorted } from "../numerics/sort";
import { type Ranking, withExceedance } from "./ranking";
import { pick } from "./table";
import type { Total } from "./total";

/** Gives each row the value of its group in a whole ranking. */
export function spreadOverRows({ order, starts, groups }: Ranking, valueOf: (group: number) => number): Float64Array {
  const values = new Float64Array(order.length);
  for (let k = 0; k < groups; k++) {
    const value = valueOf(k);
    for (let place = starts[k]; place < starts[k + 1]; place++) values[order[place]] = value;
  }
  return values;
}

/** A ranking's order, with tied rows sorted by each key in turn, so that the last key counts most. */
export function orderWithinTies({ order, starts, groups }: Ranking, keys: readonly Float64Array[]): Uint32Array {
  const result = order.slice();
  for (let k = 0; k < groups; k++) {
    if (starts[k + 1] - starts[k] === 1) continue;
    const tied = result.subarray(starts[k], starts[k + 1]);
    for (const key of keys) tied.set(sorted(pick(key, tied), tied).rows);
  }
  return result;
}

/** The same totals, ranked as Y + εX would be for a vanishing ε > 0: tied rows go in the order of X. */
export function breakTiesBy(total: Total, column: Float64Array): Total {
  if (total.ranking().groups === total.rows) return total;
  const order = orderWithinTies(total.ranking(), [column]);
  const ranking = withExceedance(total, order, rowNumbers(total.rows + 1), pick(total.values, order));
  return total.withValues(total.values, { ranking });
}
