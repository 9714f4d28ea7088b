import type { Portfolio } from "../scenarios/portfolio";
import type { RowSums, Table } from "../scenarios/table";
import type { Total } from "../scenarios/total";

/** Each row's loss to the covered units. */
export function sumCovered({ rows, units, values }: Table, covers: readonly number[]): RowSums {
  const sums = new Float64Array(rows);
  let magnitude = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    let size = 0;
    for (let k = 0; k < covers.length; k++) {
      const loss = values[i * units + covers[k]];
      sum += loss;
      size += Math.abs(loss);
    }
    sums[i] = sum;
    if (size > magnitude) magnitude = size;
  }
  return { sums, magnitude };
}

/** Gives the distribution of a treaty's subject. The layers of a tower, which follow each other, share one sort. */
export function subjectsOf({ table, total }: Portfolio): (covers: readonly number[]) => Total {
  let last: { key: string; subject: Total } | undefined;
  return (covers) => {
    if (covers.length === table.units) return total;
    const key = covers.join();
    if (last?.key !== key) {
      const { sums, magnitude } = sumCovered(table, covers);
      last = { key, subject: total.withValues(sums, { magnitude: covers.length > 1 ? magnitude : 0 }) };
    }
    return last.subject;
  };
}
