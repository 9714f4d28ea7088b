import { InputError } from "../engine/errors";
import { type Block, unpack } from "./block";
import { type Cell, folded } from "./cell";
import { isWording } from "./header";
import { MOST_COLUMNS } from "./limits";
import { placeOf, quoted } from "./messages";
import { needed, numberIn } from "./values";

/** A number for each unit, such as an allocation or a profit. */
export interface UnitValues {
  readonly argument: string;
  /** Undefined if the argument has no header. */
  readonly names: readonly string[] | undefined;
  readonly values: Float64Array;
}

/** Cells that name units: mostly text, or all of it text above numbers, as `labels` writes units named 2024. */
function areNames(cells: readonly Cell[], numbers: readonly Cell[]): boolean {
  if (2 * cells.filter(isWording).length > cells.length) return true;
  return cells.every((cell) => typeof cell === "string") && numbers.every((cell) => typeof cell === "number");
}

/** Reads a row under an optional header, or a column beside optional names. A unit named Total is left out. */
export function readUnitValues(argument: string, given: Block | null): UnitValues {
  const shape = "Give one row with a number for each unit, under the units' names if you wish.";
  const block = needed(argument, given, shape);
  const fault = new InputError(
    `${argument}: ${block.rows} × ${block.columns} cells are not a number for each unit. ${shape}`,
  );
  if (Math.min(block.rows, block.columns) > 2 || block.values.length > 2 * (MOST_COLUMNS + 1)) throw fault;
  const rows = unpack(block);
  const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
  const isNamed = (lines: Cell[][]): boolean => lines.length === 2 && areNames(lines[0], lines[1]);
  const isAcross = isNamed(rows) || (!isNamed(columns) && block.rows === 1);
  const lines = isAcross ? rows : columns;
  if (lines.length > 1 && !isNamed(lines)) throw fault;

  const headings = lines.length > 1 ? lines[0].map((cell, k) => String(cell ?? `Unit ${k + 1}`).trim()) : undefined;
  const last = lines.length - 1;
  const kept = [...lines[last].keys()].filter((k) => folded(headings?.[k] ?? "") !== "total");
  if (kept.length === 0) throw fault;
  const place = (k: number): string =>
    isAcross ? placeOf(argument, last, k, headings?.[k]) : placeOf(argument, k, last);
  return {
    argument,
    names: headings && kept.map((k) => headings[k]),
    values: Float64Array.from(kept, (k) => numberIn(lines[last][k], place(k), "Enter a number, or 0.")),
  };
}

/** The values in the order of another argument's units: by name if both have names, and else by place. */
export function inOrderOf(
  given: UnitValues,
  other: { argument: string; names: readonly string[] | undefined; units: number },
): Float64Array {
  const { argument, names, values } = given;
  const keys = names?.map(folded);
  const absent = keys && other.names?.find((name) => !keys.includes(folded(name)));
  if (absent !== undefined) {
    throw new InputError(
      `${argument} has no unit ${quoted(absent)}, which ${other.argument} has. Give the same names in both.`,
    );
  }
  if (values.length !== other.units) {
    throw new InputError(
      `${argument} has ${values.length} units, but ${other.argument} has ${other.units}. Give a number for each unit.`,
    );
  }
  if (!keys || !other.names || other.names.every((name, k) => folded(name) === keys[k])) return values;
  const twice = other.names.find((name, k, all) => all.findIndex((earlier) => folded(earlier) === folded(name)) < k);
  if (twice !== undefined)
    throw new InputError(`${other.argument} has two units named ${quoted(twice)}. Give each its own name.`);
  return Float64Array.from(other.names, (name) => values[keys.indexOf(folded(name))]);
}
