import { faultAt, faultThat, placedFault, shown } from "../engine/errors";
import type { Fault, Phrase, Where } from "../engine/faults";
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
export function needed(argument: string, block: Block | null, remedy: Phrase): Block {
  if (isOmitted(block)) throw missing(argument, remedy);
  return block;
}

/** A cell's number, or why it has none. `remedy` is for a blank, or text that is no number at all. */
export function readCellNumber(cell: Cell, mark: DecimalMark | null, remedy: Phrase): number | Fault {
  if (typeof cell === "number") return cell;
  if (cell === null) return { code: "blank-cell", cause: "the cell is blank.", remedies: [remedy] };
  if (typeof cell === "string" && isErrorText(cell)) return errorCellFault(cell);
  const value = typeof cell === "string" ? readNumber(cell, mark) : null;
  if (value !== "ambiguous")
    return value ?? { code: "not-a-number", cause: `${quoted(cell)} is not a number.`, remedies: [remedy] };
  return {
    cause: `in ${quoted(cell)} the comma could mark thousands or decimals.`,
    remedies: ["Enter it as a number."],
  };
}

function errorCellFault(text: string): Fault {
  if (text.trim().toUpperCase() === "#NAME?") {
    return {
      code: "error-cell",
      cause: "this is #NAME?, so a name here or in a cell that it uses is not known.",
      remedies: ["Check its spelling, and put any text in quotes."],
    };
  }
  return {
    code: "error-cell",
    cause: `the cell holds the error ${quoted(text)}.`,
    remedies: ["Mend that cell first."],
  };
}

export function numberIn(
  cell: Cell,
  place: Where,
  remedy: Phrase = "Enter a number.",
  mark: DecimalMark | null = null,
): number {
  const value = readCellNumber(cell, mark, remedy);
  if (typeof value !== "number") throw placedFault(value, place);
  return value;
}

/** A cell as a name or a word, without its outer spaces. An error cell is refused. */
export function textIn(cell: Cell, place: Where): string {
  const text = typeof cell === "boolean" ? quoted(cell) : String(cell ?? "").trim();
  if (isErrorText(text)) throw placedFault(errorCellFault(text), place);
  return text;
}

/** Whether a cell is a level written as one: `"99%"` or `"1 in 100"`. */
export function isLevelText(cell: Cell): boolean {
  return typeof cell === "string" && (RETURN_PERIOD.test(cell.trim()) || cell.trim().endsWith("%"));
}

/** A number, `"99%"` or `"1 in 100"`. The caller checks its range. */
export function levelIn(cell: Cell, place: Where): number {
  const years = typeof cell === "string" ? RETURN_PERIOD.exec(cell.trim())?.[1] : undefined;
  if (years === undefined) return numberIn(cell, place, 'Type a level such as 0.99, "99%" or "1 in 100".');
  // Nobody gives a return period to three decimals, so either mark before three digits groups thousands.
  const period = readNumber(years, /^\d+\.\d{3}$/.test(years) ? "," : ".");
  if (typeof period === "number" && period >= 1 && !years.includes("%")) return 1 - 1 / period;
  throw faultAt(place, `${quoted(cell)} is not a return period.`, 'Type one such as "1 in 100".');
}

/** The cell of an argument that takes just one, or null if it is omitted. */
export function onlyCell(argument: string, block: Block | null): Cell {
  if (isOmitted(block)) return null;
  if (block.values.length === 1) return cellAt(block, 0, 0);
  throw faultAt(argument, `${block.rows} × ${block.columns} cells were given for one value.`, "Give one cell.");
}

export function aboveZero(argument: string, value: number, remedy: Phrase): number {
  if (value > 0) return value;
  throw faultThat(argument, `must come to more than 0, not ${shown(value)}.`, remedy);
}
