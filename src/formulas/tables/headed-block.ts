import type { Block } from "../../cells/block";
import { headingFor } from "../../cells/results";
import { InputError } from "../../engine/errors";
import { rowNumbers } from "../../engine/numerics/sort";
import { sumRows, type Table } from "../../engine/scenarios/table";

/** A table that we built, under a header of its units' names. */
export function headedBlock(names: readonly string[], { rows, units, values }: Table): Block {
  const cells = new Float64Array((rows + 1) * units);
  for (let at = 0; at < rows * units; at++) {
    if (!Number.isFinite(values[at]))
      throw new InputError("The sums are too large to hold. State the amounts in larger units.");
    cells[units + at] = values[at];
  }
  const { sums, magnitude } = sumRows({ rows: rows + 1, units, values: cells });
  return {
    rows: rows + 1,
    columns: units,
    values: cells,
    blanks: new Uint32Array(0),
    textAt: rowNumbers(units),
    texts: names.map(headingFor),
    rowSums: sums,
    rowMagnitude: magnitude,
  };
}
