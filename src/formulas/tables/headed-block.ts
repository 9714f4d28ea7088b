import { type Block, BlockPacker } from "../../cells/block";
import { headingFor } from "../../cells/results";
import { InputError } from "../../engine/errors";
import type { Table } from "../../engine/scenarios/table";

/** A table that we built, under a header of its units' names. */
export function headedBlock(names: readonly string[], { rows, units, values }: Table): Block {
  const packer = new BlockPacker(rows + 1, units);
  packer.add([names.map(headingFor)]);
  const row = [new Float64Array(units)];
  for (let at = 0; at < values.length; at += units) {
    for (let j = 0; j < units; j++) row[0][j] = values[at + j];
    packer.add(row);
  }
  const block = packer.finish();
  if (block.texts.length > units)
    throw new InputError("The sums are too large to hold. State the amounts in larger units.");
  return block;
}
