import { type Block, BlockPacker } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import type { CallOptions } from "../../formulas/calculator";
import type { Area, Workbook } from "../../workbook/workbook";
import { breathe } from "../breathe";

/** Packs each slice as it arrives, so that the page never holds the whole area as cells. */
export async function readBlock(
  workbook: Workbook,
  area: Area,
  { signal, onProgress, onFirstRow }: CallOptions & { readonly onFirstRow?: (cells: Cell[]) => void } = {},
): Promise<Block> {
  const packer = new BlockPacker(area.rows, area.columns);
  let rows = 0;
  for await (const slice of workbook.readSlices(area, signal)) {
    await breathe(signal);
    if (rows === 0) onFirstRow?.(slice[0]);
    packer.add(slice);
    rows += slice.length;
    onProgress?.(rows / area.rows);
  }
  if (rows !== area.rows) throw new Error(`only ${rows} of ${area.rows} rows could be read.`);
  return packer.finish();
}
