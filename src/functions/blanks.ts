import { type Block, cellAt } from "../cells/block";
import { areaAddress, parseArea } from "../workbook/address";
import { currentWorkbook } from "../workbook/current";
import type { Area } from "../workbook/workbook";
import type { Batch } from "./batch";
import { readBlock } from "./handles/read-block";

/**
 * Some hosts hand over a blank cell as 0. Where that could change the answer, this looks at the sheet, and marks the
 * zeros that are really blank. If the sheet cannot be read, or does not hold what we were passed, the zeros count,
 * and the block says so.
 */
export async function restoreBlanks(
  block: Block,
  address: string,
  blankMatters: (row: number) => boolean,
  batch: Batch,
): Promise<Block> {
  const whole = parseArea(address);
  if (whole?.rows !== block.rows || whole.columns !== block.columns) return block;
  const isSuspect = (row: number): boolean => blankMatters(row) && hasZero(block, row);
  let first = 0;
  let last = block.rows - 1;
  while (first <= last && !isSuspect(first)) first++;
  if (first > last) return block;
  while (!isSuspect(last)) last--;

  const area: Area = { ...whole, row: whole.row + first, rows: last - first + 1 };
  const onSheet = await batch
    .share(`cells ${areaAddress(area)}`, () => readBlock(currentWorkbook(), area))
    .catch(() => null);
  const offset = first * block.columns;
  if (!onSheet?.values.every((value, at) => agree(value, block.values[offset + at])))
    return { ...block, hasUncheckedZeros: true };
  if (onSheet.blanks.length === 0) return block;
  const wasZero = (at: number): boolean => cellAt(block, Math.floor(at / block.columns), at % block.columns) === 0;
  const found = onSheet.blanks.map((at) => at + offset).filter(wasZero);
  const blanks = new Uint32Array(block.blanks.length + found.length);
  blanks.set(block.blanks);
  blanks.set(found, block.blanks.length);
  return { ...block, blanks: blanks.sort() };
}

function hasZero(block: Block, row: number): boolean {
  const { values, columns } = block;
  for (let column = 0; column < columns; column++) {
    if (values[row * columns + column] === 0 && cellAt(block, row, column) === 0) return true;
  }
  return false;
}

/** An argument and a read may round the last of Excel's 15 digits differently. */
function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a);
}
