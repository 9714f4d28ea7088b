import type { Block } from "../../cells/block";
import { sumRows, type Table } from "../../engine/scenarios/table";
import { headedBlock } from "../tables/headed-block";

/** A table that we built, under a header only if it has names. */
export function builtBlock(names: readonly string[] | undefined, table: Table): Block {
  // A table that has overflowed is refused there.
  if (names || !table.values.every(Number.isFinite)) return headedBlock(names ?? [], table);
  const { sums, magnitude } = sumRows(table);
  const none = new Uint32Array(0);
  const { rows, units, values } = table;
  return {
    rows,
    columns: units,
    values,
    blanks: none,
    textAt: none,
    texts: [],
    rowSums: sums,
    rowMagnitude: magnitude,
  };
}
