import type { Portfolio } from "../scenarios/portfolio";
import { sumRows } from "../scenarios/table";
import type { Total } from "../scenarios/total";

/** Gives the distribution of a treaty's subject. The layers of a tower, which follow each other, share one sort. */
export function subjectsOf({ table, total }: Portfolio): (covers: readonly number[]) => Total {
  let last: { key: string; subject: Total } | undefined;
  return (covers) => {
    if (covers.length === table.units) return total;
    const key = covers.join();
    if (last?.key !== key) {
      const { sums, magnitude } = sumRows(table, covers);
      last = { key, subject: total.withValues(sums, { magnitude: covers.length > 1 ? magnitude : 0 }) };
    }
    return last.subject;
  };
}
