import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import type { Workbook } from "../../workbook/workbook";
import { entryIn } from "../parts/entry";
import { unusedName } from "../parts/unused-name";
import { readCells } from "../book/read-cells";

/*
 * A wizard's sheet is a stored format, so what was once written must always be read. Layout 1:
 * - Near the top of column A, a stamp names the wizard and the layout.
 * - Below the heading INPUTS, each input has its label in column A and its values to the right.
 * - A label that ends in a colon starts a table: a row of headings, then its rows, up to an empty row.
 */
const LAYOUT = 1;
const STAMP = /^Written by Comeasure \(([a-z-]+), layout (\d+)\)/;
const STAMP_ROWS = 20;
const MOST_ROWS = 10_000;
const MOST_COLUMNS = 16;

export const INPUTS = "Inputs: change a shaded cell, and the sheet follows";

export function stampOf(wizard: string): string {
  return `Written by Comeasure (${wizard}, layout ${LAYOUT})`;
}

/** The labelled inputs of a wizard's sheet, as they now stand. A blank cell is `""`. */
export interface SavedSheet {
  readonly wizard: string;
  readonly sheet: string;
  /** The cells to the right of a label. None if the sheet has no such label. */
  values(label: string): Cell[];
  /** The input's number, or null if it is missing or blank, or NaN if it is no number. */
  number(label: string): number | null;
  /** The formula beside a label, if there is one. */
  formula(label: string): string | null;
  /** The rows of a table, from column A and without its headings. None if the sheet has no such table. */
  table(label: string): Cell[][];
}

async function readLabels(workbook: Workbook, sheet: string, rows: number): Promise<Cell[]> {
  return (await readCells(workbook, { sheet, row: 0, column: 0, rows, columns: 1 })).map(([cell]) => cell);
}

export async function readStamp(workbook: Workbook, sheet: string): Promise<{ wizard: string; layout: number } | null> {
  const stamp = (await readLabels(workbook, sheet, STAMP_ROWS)).map((cell) => STAMP.exec(String(cell))).find(Boolean);
  return stamp ? { wizard: stamp[1], layout: Number(stamp[2]) } : null;
}

export async function readSavedSheet(workbook: Workbook, sheet: string): Promise<SavedSheet> {
  const stamp = await readStamp(workbook, sheet);
  const used = await workbook.usedArea(sheet);
  if (!stamp || !used) throw new InputError(`No wizard wrote the sheet "${sheet}".`);
  if (stamp.layout > LAYOUT)
    throw new InputError("A later version of Comeasure wrote this sheet. Update to reopen it.");
  const labels = await readLabels(workbook, sheet, Math.min(used.row + used.rows, MOST_ROWS));
  const top = labels.includes(INPUTS) ? labels.indexOf(INPUTS) : labels.length - 1;
  const area = { sheet, row: top, column: 0, rows: labels.length - top, columns: MOST_COLUMNS };
  const cells = await readCells(workbook, area);
  const formulas = await workbook.readFormulas({ ...area, column: 1, columns: 1 });

  const inputRows = new Map<Cell, number>();
  const tables = new Map<string, Cell[][]>();
  for (let row = 1; row < cells.length; row++) {
    const label = String(cells[row][0]);
    if (label.endsWith(":")) {
      const first = (row += 2);
      while (cells[row]?.some((cell) => cell !== "")) row++;
      tables.set(label.slice(0, -1), cells.slice(first, row));
    } else if (!inputRows.has(label)) {
      inputRows.set(label, row);
    }
  }
  const values = (label: string): Cell[] => cells[inputRows.get(label) ?? -1]?.slice(1) ?? [];
  return {
    wizard: stamp.wizard,
    sheet,
    values,
    number: (label) => entryIn(values(label)[0]),
    formula: (label) => formulas[inputRows.get(label) ?? -1]?.[0] ?? null,
    table: (label) => tables.get(label) ?? [],
  };
}

/** Each unit's row of a saved table: by its name, since columns may have moved, or else by its place, if renamed. */
export function rowsByUnit(rows: readonly Cell[][], names: readonly string[]): (Cell[] | undefined)[] {
  // A repeated heading is told apart as it is among the units.
  const labels: string[] = [];
  for (const [label] of rows) labels.push(unusedName(String(label), labels));
  return names.map((name, k) => {
    if (labels.includes(name)) return rows[labels.indexOf(name)];
    return rows.length === names.length && !names.includes(labels[k]) ? rows[k] : undefined;
  });
}
