import { closest, distance } from "fastest-levenshtein";
import { InputError } from "../engine/errors";
import { brief } from "../engine/faults";
import type { Cell } from "./cell";

const LONGEST_QUOTE = 40;

export { brief };

export function quoted(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "string" ? `"${brief(cell.trim(), LONGEST_QUOTE)}"` : String(cell ?? "a blank");
}

/** `range, row 214, column 3 (Marine)`. `row` and `column` count from 0 within the argument. */
export function placeOf(argument: string, row: number, column?: number, heading?: string): string {
  const across = column === undefined ? "" : `, column ${column + 1}${heading ? ` (${brief(heading)})` : ""}`;
  return `${argument}, row ${row + 1}${across}`;
}

export function missing(argument: string, remedy: string): InputError {
  return new InputError(`${argument} is needed. ${remedy}`);
}

/** The valid word most like one that is not. */
export function nearest(word: string, valid: readonly string[]): string {
  const typed = word.slice(0, LONGEST_QUOTE);
  const letters = (text: string): string => [...text].sort().join("");
  // Swapped letters are the commonest slip, and edit distance counts them twice.
  const swapped = valid.find((name) => letters(name) === letters(typed) && distance(name, typed) <= 2);
  return swapped ?? closest(typed, valid);
}
