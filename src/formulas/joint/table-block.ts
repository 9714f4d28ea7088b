import type { Block } from "../../cells/block";
import { sumRows, type Table } from "../../engine/scenarios/table";
import { headedBlock } from "../tables/headed-block";

/** A table that we built, under a header only if it has names. */
export function tableBlock(names: readonly string[] | undefined, table: Table): Block {
  const { sums, magnitude } = sumRows(table);
  if (names || !Number.isFinite(magnitude)) return headedBlock(names ?? [], table);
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
