import { type Block, rowAt } from "./block";
import { type Cell, isErrorText } from "./cell";
import { readingsOf } from "./text-number";

const NOT_AVAILABLE = /^(?:n\/a|na|nan)$/i;
/** `£000` under a heading names the unit of money, though it could be read as 0. */
const IN_THOUSANDS = /^\D{1,4}000$/;

/** Where a range's data starts. Rows count from 0 within the block. */
export interface Heading {
  /** -1 if there is no header. */
  readonly headerRow: number;
  readonly firstRow: number;
}

/** Text that can name something: no number, error or mark of a missing value. */
export function isWording(cell: Cell): boolean {
  if (typeof cell !== "string") return false;
  const text = cell.trim();
  return IN_THOUSANDS.test(text) || !(isErrorText(text) || NOT_AVAILABLE.test(text) || readingsOf(text));
}

function isNonZeroNumber(cell: Cell): boolean {
  if (typeof cell !== "string") return typeof cell === "number" && cell !== 0;
  const readings = readingsOf(cell);
  return readings !== null && Boolean(readings["."] || readings[","]);
}

function isNote(cells: readonly Cell[]): boolean {
  return cells.some(isWording) && cells.every((cell) => cell === null || isWording(cell));
}

/** Of the rows before the first non-zero number, the first with the most text, if that is over half of it. */
function findHeaderRow(block: Block): number {
  const lastRowWithText = Math.floor((block.textAt[block.textAt.length - 1] ?? -1) / block.columns);
  let best = -1;
  let mostText = block.columns / 2;
  for (let row = 0; row <= lastRowWithText && mostText < block.columns; row++) {
    const cells = rowAt(block, row);
    if (cells.some(isNonZeroNumber)) break;
    const text = cells.filter(isWording).length;
    if (text > mostText) [best, mostText] = [row, text];
  }
  return best;
}

/** Finds the header, past any titles, and the first row after its notes. `forced` makes the first row the header. */
export function findHeading(block: Block, forced: boolean): Heading {
  const headerRow = forced ? 0 : findHeaderRow(block);
  let firstRow = headerRow + 1;
  while (headerRow >= 0 && firstRow < block.rows && isNote(rowAt(block, firstRow))) firstRow++;
  return { headerRow, firstRow };
}
