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

/** How the rows at the top of a table are seen. A formula sees only what is listed, and a file also what is likely. */
export interface RowEvidence {
  readonly rows: number;
  isScenario(row: number): boolean;
  /** How many of the row's cells could be headings. */
  headings(row: number): number;
  /** How many columns the table has, if this row is its header. */
  width(row: number): number;
  isNote(row: number, headerRow: number): boolean;
  /** Whether the row `above` is a title to this one, though it has as many headings or more. */
  isTitleTo?(above: number, row: number): boolean;
  /** The header, or −1, where the row with the most headings has too few. That row is −1 if none has any. */
  sparseHeader?(fullest: number): number;
}

/**
 * The one rule for a header. Of the rows above the first scenario, it is the first with the most headings, if they
 * name over half the columns. The data starts after the notes below it.
 */
export function headingBy(evidence: RowEvidence, headerRow = headerRowBy(evidence)): Heading {
  let firstRow = headerRow + 1;
  while (headerRow >= 0 && firstRow < evidence.rows && evidence.isNote(firstRow, headerRow)) firstRow++;
  return { headerRow, firstRow };
}

function headerRowBy(evidence: RowEvidence): number {
  let [fullest, most] = [-1, 0];
  for (let row = 0; row < evidence.rows && !evidence.isScenario(row); row++) {
    const count = evidence.headings(row);
    if (count > most || (count > 0 && evidence.isTitleTo?.(fullest, row))) fullest = row;
    most = Math.max(most, count);
  }
  if (fullest >= 0 && evidence.headings(fullest) > evidence.width(fullest) / 2) return fullest;
  return evidence.sparseHeader?.(fullest) ?? -1;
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

/** Where a formula finds the header and the data. `forced` makes the first row the header. */
export function findHeading(block: Block, forced: boolean): Heading {
  const listed: RowEvidence = {
    // No header or note lies below the last text, so a table of numbers is not searched.
    rows: 1 + Math.floor((block.textAt.at(-1) ?? -1) / block.columns),
    isScenario: (row) => rowAt(block, row).some(isNonZeroNumber),
    headings: (row) => rowAt(block, row).filter(isWording).length,
    width: () => block.columns,
    isNote: (row) => isNote(rowAt(block, row)),
  };
  return headingBy(listed, forced ? 0 : undefined);
}
