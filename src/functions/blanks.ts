import { type Block, cellAt } from "../cells/block";
import { areaAddress, parseArea } from "../workbook/address";
import { currentWorkbook } from "../workbook/current";
import type { Area } from "../workbook/workbook";
import type { Batch } from "./batch";
import { readBlock } from "./handles/read-block";

/** In these, a blank beside a loss means 0. In any other argument, each blank matters. */
const LOSS_TABLES = new Set(["range", "events", "earnings", "claims", "gradients", "losses"]);

/**
 * Some hosts hand over a blank cell as 0. Where that could change the answer, this looks at the sheet, and marks the
 * zeros that are really blank. If the sheet cannot be read, or does not hold what we were passed, the zeros count.
 */
export async function restoreBlanks(block: Block, name: string, address: string, batch: Batch): Promise<Block> {
  const whole = parseArea(address);
  if (whole?.rows !== block.rows || whole.columns !== block.columns) return block;
  const isSuspect = (row: number): boolean => hasDoubtfulZero(block, row, LOSS_TABLES.has(name));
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
  if (!onSheet?.blanks.length || !onSheet.values.every((value, at) => agree(value, block.values[offset + at]))) {
    return block;
  }
  const wasZero = (at: number): boolean => cellAt(block, Math.floor(at / block.columns), at % block.columns) === 0;
  const found = onSheet.blanks.map((at) => at + offset).filter(wasZero);
  const blanks = new Uint32Array(block.blanks.length + found.length);
  blanks.set(block.blanks);
  blanks.set(found, block.blanks.length);
  return { ...block, blanks: blanks.sort() };
}

function hasDoubtfulZero(block: Block, row: number, isLossTable: boolean): boolean {
  const { values, columns, rowSums } = block;
  if (isLossTable && rowSums[row] !== 0) return false;
  let hasZero = false;
  for (let column = 0; column < columns; column++) {
    if (values[row * columns + column] === 0) hasZero ||= cellAt(block, row, column) === 0;
    else if (isLossTable) return false;
  }
  return hasZero;
}

/** An argument and a read may round the last of Excel's 15 digits differently. */
function agree(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-13 * Math.abs(a);
}
