import { type Block, unpack } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { UnitFinder } from "../../cells/unit-finder";
import { inOrderOf, type Units } from "../../cells/unit-values";
import { textIn } from "../../cells/values";
import { faultAt, faultThat } from "../../engine/errors";
import { arg, type Place, say } from "../../engine/faults";

export interface UnitWord {
  readonly word: string;
  readonly place: Place;
}

/** A word for each unit, in their order: from a row or a column, which may lie under or beside the units' names. */
export function wordsForUnits(argument: string, block: Block, units: Units): UnitWord[] {
  const count = units.units;
  const finder = new UnitFinder(units.names ?? []);
  const areNames = (cells: readonly Cell[]): boolean =>
    cells.every((cell) => cell !== null && finder.named(cell).length > 0);
  const fits = (lines: number, length: number): boolean => lines <= 2 && length === count;
  if (!fits(block.rows, block.columns) && !fits(block.columns, block.rows)) {
    const predicate = say`has ${block.rows} × ${block.columns} cells, but ${arg(units.argument)} has ${count} units.`;
    throw faultThat(argument, predicate, "Give a row or a column with a cell for each unit.");
  }
  const rows = unpack(block);
  const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
  const isAcross =
    fits(block.rows, block.columns) && !(fits(block.columns, block.rows) && areNames(columns[0]) && !areNames(rows[0]));
  const lines = isAcross ? rows : columns;
  const last = lines.length - 1;
  const names = last > 0 ? lines[0].map((cell) => String(cell ?? "").trim()) : undefined;
  const order = inOrderOf({ argument, names, values: Float64Array.from(lines[last].keys()) }, units);
  return Array.from(order, (k) => {
    const place = isAcross
      ? { argument, row: last, column: k, heading: names?.[k] }
      : { argument, row: k, column: last };
    const word = textIn(lines[last][k], place);
    if (word === "") throw faultAt(place, "the cell is blank.", "Fill one in for every unit.");
    return { word, place };
  });
}
