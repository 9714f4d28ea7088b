import type { Cell } from "../../cells/cell";
import { findMeasure } from "../../cells/measures";
import { InputError } from "../../engine/errors";
import type { Workbook } from "../../workbook/workbook";
import { entryIn } from "../parts/entry";
import { readCells } from "./read-cells";
import type { MeasureChoice } from "./choice";

/** A saved measure is two workbook names: its own, for the cell with its family, and this one, for its parameters. */
export function paramNameOf(name: string): string {
  return `${name}_param`;
}

/** Those of a workbook's names that have such a partner. */
export function savedNames(names: readonly string[]): string[] {
  return names.filter((name) => names.includes(paramNameOf(name)));
}

/** The measure that a name's cell and the rows of its parameters stand for. */
export function choiceFrom(name: Cell | undefined, rows: readonly (readonly Cell[])[]): MeasureChoice {
  const measure = findMeasure(String(name));
  if (!measure) throw new InputError(`"${name}" is not a measure. Type a name such as tvar or wang in its cell.`);
  const filled = rows.filter((row) => row.some((cell) => cell !== ""));
  const used = measure.tabular && filled.length > 0 ? filled : [rows[0] ?? []];
  return { name: measure.name, rows: used.map((row) => measure.parameters.map((_, k) => entryIn(row[k]) ?? NaN)) };
}

/** The measures that are saved in the workbook, as their cells now stand. */
export async function savedMeasures(workbook: Workbook): Promise<MeasureChoice[]> {
  const names = (await workbook.namedRanges()).map(({ name }) => name);
  const read = async (name: string): Promise<Cell[][]> => readCells(workbook, await workbook.resolve(name));
  const found = await Promise.allSettled(
    savedNames(names).map(async (name) => ({
      ...choiceFrom((await read(name))[0][0], await read(paramNameOf(name))),
      savedAs: name,
    })),
  );
  // The user's own names may happen to end in the same way.
  return found.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
}
