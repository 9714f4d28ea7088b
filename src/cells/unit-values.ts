import { faultAt, faultThat, shown } from "../engine/errors";
import { arg, type Place, say } from "../engine/faults";
import { type Block, unpack } from "./block";
import { type Cell, folded } from "./cell";
import { isWording } from "./header";
import { MOST_COLUMNS } from "./limits";
import { quoted } from "./messages";
import { type Range, unitNames } from "./range";
import { settledMark } from "./text-number";
import { UnitFinder } from "./unit-finder";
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
  const fault = faultAt(argument, `${block.rows} × ${block.columns} cells are not a number for each unit.`, shape);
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
  const mark = settledMark(lines[last]);
  const place = (k: number): Place =>
    isAcross ? { argument, row: last, column: k, heading: headings?.[k] } : { argument, row: k, column: last };
  return {
    argument,
    names: headings && kept.map((k) => headings[k]),
    values: Float64Array.from(kept, (k) => numberIn(lines[last][k], place(k), "Enter a number, or 0.", mark)),
  };
}

/** The units of an argument, against which another's values are matched. */
export interface Units {
  readonly argument: string;
  /** Undefined if the argument has no header. */
  readonly names: readonly string[] | undefined;
  readonly units: number;
}

/** The units of a table, or of a number for each. */
export function unitsOf(given: Range | UnitValues): Units {
  if ("values" in given) return { ...given, units: given.values.length };
  return {
    argument: given.argument,
    names: given.headerRow < 0 ? undefined : unitNames(given),
    units: given.table.units,
  };
}

/** The names of units that have no header. */
export function numberedUnits(count: number): string[] {
  return Array.from({ length: count }, (_, unit) => `Unit ${unit + 1}`);
}

/** The names of the first of these that has any, or else `Unit 1`, ... */
export function namesAmong(...given: UnitValues[]): readonly string[] {
  return given.find(({ names }) => names)?.names ?? numberedUnits(given[0].values.length);
}

/** The values in the order of another argument's units: by name if both have names, and else by place. */
export function inOrderOf({ argument, names, values }: UnitValues, other: Units): Float64Array {
  const finder = names && new UnitFinder(names);
  const places = finder && other.names?.map((name) => finder.named(name).at(0));
  const absent = places && other.names?.[places.indexOf(undefined)];
  if (absent !== undefined) {
    throw faultThat(
      argument,
      say`has no unit ${quoted(absent)}, which ${arg(other.argument)} has.`,
      "Give the same names in both.",
    );
  }
  if (values.length !== other.units) {
    throw faultThat(
      argument,
      say`has ${values.length} units, but ${arg(other.argument)} has ${other.units}.`,
      "Give a number for each unit.",
    );
  }
  if (!places || other.names!.every((name, k) => folded(name) === folded(names[k]))) return values;
  const twice = other.names!.find((_, k) => places.indexOf(places[k]) < k);
  if (twice !== undefined)
    throw faultAt(other.argument, `two units are named ${quoted(twice)}.`, "Give each its own name.");
  return Float64Array.from(places, (place) => values[place!]);
}

/** As `inOrderOf`, but one number without a name serves every unit. */
export function forEachUnit(given: UnitValues, other: Units): Float64Array {
  return given.values.length === 1 && !given.names
    ? new Float64Array(other.units).fill(given.values[0])
    : inOrderOf(given, other);
}

/** Refuses a negative value, by the name of its unit. */
export function checkUnitsNotNegative(argument: string, values: Float64Array, names: readonly string[]): void {
  const unit = values.findIndex((value) => value < 0);
  if (unit >= 0)
    throw faultAt(argument, `${shown(values[unit])} for ${quoted(names[unit])} is negative.`, "Enter 0 or more.");
}
