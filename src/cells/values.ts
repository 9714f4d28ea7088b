import { InputError } from "../engine/errors";
import { type Block, cellAt } from "./block";
import { type Cell, isErrorText } from "./cell";
import { missing, quoted } from "./messages";
import { type DecimalMark, readNumber } from "./text-number";

const RETURN_PERIOD = /^1[\s-]*in[\s-]*(.+?)(?:[\s-]*years?)?$/i;

/** An argument that was left out, or is one blank cell. */
export function isOmitted(block: Block | null): block is null {
  return block === null || block.values.length === 0 || (block.values.length === 1 && block.blanks.length === 1);
}

/** The block of an argument that must be there. */
export function needed(argument: string, block: Block | null, remedy: string): Block {
  if (isOmitted(block)) throw missing(argument, remedy);
  return block;
}

/** A cell's number, or why it has none. `remedy` follows text that is no number at all. */
export function numberOrFault(cell: Cell, mark: DecimalMark | null, remedy: string): number | string {
  if (typeof cell === "number") return cell;
  if (cell === null) return `the cell is blank. ${remedy}`;
  if (typeof cell === "string" && isErrorText(cell))
    return `the cell holds the error ${quoted(cell)}. Mend that cell first.`;
  const value = typeof cell === "string" ? readNumber(cell, mark) : null;
  if (value === "ambiguous")
    return `in ${quoted(cell)} the comma could mark thousands or decimals. Enter it as a number.`;
  return value ?? `${quoted(cell)} is not a number. ${remedy}`;
}

export function numberIn(cell: Cell, place: string, remedy = "Enter a number."): number {
  const value = numberOrFault(cell, null, remedy);
  if (typeof value === "string") throw new InputError(`${place}: ${value}`);
  return value;
}

/** Whether a cell is a level written as one: `"99%"` or `"1 in 100"`. */
export function isLevelText(cell: Cell): boolean {
  return typeof cell === "string" && (RETURN_PERIOD.test(cell.trim()) || cell.trim().endsWith("%"));
}

/** A number, `"99%"` or `"1 in 100"`. The caller checks its range. */
export function levelIn(cell: Cell, place: string): number {
  const years = typeof cell === "string" ? RETURN_PERIOD.exec(cell.trim())?.[1] : undefined;
  if (years === undefined) return numberIn(cell, place, 'Type a level such as 0.99, "99%" or "1 in 100".');
  // Nobody gives a return period to three decimals, so either mark before three digits groups thousands.
  const period = readNumber(years, /^\d+\.\d{3}$/.test(years) ? "," : ".");
  if (typeof period === "number" && period >= 1) return 1 - 1 / period;
  throw new InputError(`${place}: ${quoted(cell)} is not a return period. Type one such as "1 in 100".`);
}

/** The cell of an argument that takes just one, or null if it is omitted. */
export function onlyCell(argument: string, block: Block | null): Cell {
  if (isOmitted(block)) return null;
  if (block.values.length === 1) return cellAt(block, 0, 0);
  throw new InputError(`${argument}: ${block.rows} × ${block.columns} cells were given for one value. Give one cell.`);
}

/** The number of an argument that takes just one, or undefined if it is omitted. */
export function optionalNumber(argument: string, block: Block | null): number | undefined {
  const cell = onlyCell(argument, block);
  return cell === null ? undefined : numberIn(cell, argument);
}

export function neededNumber(argument: string, block: Block | null, remedy: string): number {
  return numberIn(onlyCell(argument, needed(argument, block, remedy)), argument);
}
