import type { Block } from "../../cells/block";
import { headingFor } from "../../cells/results";
import { InputError } from "../../engine/errors";
import { rowNumbers } from "../../engine/numerics/sort";
import { sumRows, type Table } from "../../engine/scenarios/table";

/** A table that we built, under a header of its units' names if it has any. */
export function headedBlock(names: readonly string[] | undefined, table: Table): Block {
  const { units } = table;
  let { rows, values } = table;
  for (let at = 0; at < rows * units; at++) {
    if (!Number.isFinite(values[at]))
      throw new InputError("The sums are too large to hold. State the amounts in larger units.");
  }
  if (names) {
    rows += 1;
    values = new Float64Array(rows * units);
    values.set(table.values.subarray(0, table.rows * units), units);
  }
  const { sums, magnitude } = sumRows({ rows, units, values });
  const texts = names?.map(headingFor) ?? [];
  return {
    rows,
    columns: units,
    values,
    blanks: new Uint32Array(0),
    textAt: rowNumbers(texts.length),
    texts,
    rowSums: sums,
    rowMagnitude: magnitude,
  };
}
