import { type Cell, isErrorText } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import type { Workbook } from "../../workbook/workbook";
import { entryIn } from "../parts/entry";
import { readCells } from "../book/read-cells";

/*
 * A wizard's sheet is a stored format, so what was once written must always be read. Layout 1:
 * - Near the top of column A, a stamp names the wizard and the layout.
 * - Below the heading INPUTS, each input has its label in column A and its values to the right.
 * - A label that ends in a colon starts a table: a row of headings, then its rows, up to an empty row.
 * Layout 2 adds:
 * - Status under the stamp, and beside some inputs the cells that show how they were read.
 * - A table of terms or of correlations, which may have empty rows, and runs to a line that says where it ends.
 */
const LAYOUT = 2;
const STAMP = /^Written by Comeasure \(([a-z-]+), layout (\d+)\)/;
const STAMP_ROWS = 20;
const MOST_ROWS = 10_000;
const FEWEST_COLUMNS = 16;
const MOST_CELLS = 200_000;

export const INPUTS = "Inputs: change a shaded cell, and the sheet follows";

export const CHECKS = "Checks";
/** The heading of the column in which a table of terms says what is wrong with a row. */
export const PROBLEM = "To mend";

/** What could follow a table in layout 1, apart from a heading or another table. */
const LAYOUT_1_LABELS =
  /^(?:(?:Name|Measure) \d+|Booked capital|Hurdle rate|Step|Scenario table|Units alone|Assets|New deal|Amounts are in|Measure)$/;

export function endOf(label: string): string {
  return `End of ${label}. For more rows, insert them among the shaded ones.`;
}

export function stampOf(wizard: string): string {
  return `Written by Comeasure (${wizard}, layout ${LAYOUT})`;
}

/** The labelled inputs of a wizard's sheet, as they now stand. A blank cell is `""`. */
export interface SavedSheet {
  readonly wizard: string;
  readonly sheet: string;
  readonly layout: number;
  readonly tableLabels: readonly string[];
  /** The cells to the right of a label. None if the sheet has no such label. */
  values(label: string): Cell[];
  /** The input's number, or null if it is missing or blank, or NaN if it is no number. */
  number(label: string): number | null;
  /** The input as the sheet reads it, for one of a kind such as Assets, where 99% is a level. */
  reading(label: string): Cell;
  /** The formula beside a label, if there is one. */
  formula(label: string): string | null;
  /** The filled rows of a table, from column A and without its headings. None if the sheet has no such table. */
  table(label: string): Cell[][];
  headings(label: string): string[];
}

async function readLabels(workbook: Workbook, sheet: string, rows: number): Promise<Cell[]> {
  return (await readCells(workbook, { sheet, row: 0, column: 0, rows, columns: 1 })).map(([cell]) => cell);
}

export async function readStamp(workbook: Workbook, sheet: string): Promise<{ wizard: string; layout: number } | null> {
  const stamp = (await readLabels(workbook, sheet, STAMP_ROWS)).map((cell) => STAMP.exec(String(cell))).find(Boolean);
  return stamp ? { wizard: stamp[1], layout: Number(stamp[2]) } : null;
}

const isEmpty = (row: readonly Cell[]): boolean => row.every((cell) => cell === "");

/** The row after the last of a table whose rows start at `first`. */
function tableEnd(cells: readonly Cell[][], first: number, label: string, layout: number): number {
  const find = (test: (row: Cell[], i: number) => boolean): number =>
    cells.findIndex((row, i) => i >= first && test(row, i));
  // Layout 1 has no closing line. Its tables are read past a cleared row, and short of a heading that a new row touches.
  const startsNext = ([text, ...rest]: Cell[], i: number): boolean => {
    const isHeading = typeof text === "string" && text !== "" && isEmpty(rest);
    if (isEmpty(cells[i - 1])) return isHeading || LAYOUT_1_LABELS.test(String(text));
    return isHeading && (text === CHECKS || text.endsWith(":"));
  };
  const ends = layout === 1 ? [find(startsNext)] : [find(([text]) => text === endOf(label)), find(isEmpty)];
  return ends.find((end) => end >= 0) ?? cells.length;
}

export async function readSavedSheet(workbook: Workbook, sheet: string): Promise<SavedSheet> {
  const stamp = await readStamp(workbook, sheet);
  const used = await workbook.usedArea(sheet);
  if (!stamp || !used) throw new InputError(`No wizard wrote the sheet "${sheet}".`);
  if (stamp.layout > LAYOUT)
    throw new InputError("A later version of Comeasure wrote this sheet. Update to reopen it.");
  const labels = await readLabels(workbook, sheet, Math.min(used.row + used.rows, MOST_ROWS));
  const top = labels.includes(INPUTS) ? labels.indexOf(INPUTS) : labels.length - 1;
  const columns = Math.max(FEWEST_COLUMNS, used.column + used.columns);
  // Results may follow the inputs, and be far longer.
  const rows = Math.min(labels.length - top, Math.max(3 * columns, Math.floor(MOST_CELLS / columns)));
  const area = { sheet, row: top, column: 0, rows, columns };
  const cells = await readCells(workbook, area);
  const formulas = await workbook.readFormulas({ ...area, column: 1, columns: 1 });

  const inputRows = new Map<Cell, number>();
  const tables = new Map<string, { headings: string[]; rows: Cell[][] }>();
  for (let row = 1; row < cells.length; row++) {
    const label = String(cells[row][0]);
    // The checks repeat the inputs' labels.
    if (label === CHECKS && stamp.layout > 1) break;
    if (label.endsWith(":") && cells[row + 1]) {
      const end = tableEnd(cells, row + 2, label.slice(0, -1), stamp.layout);
      const width = cells[row + 1].findIndex((cell, k) => k > 0 && (cell === "" || cell === PROBLEM));
      const [headings, ...lines] = cells
        .slice(row + 1, end)
        .map((line) => line.slice(0, width < 0 ? undefined : width));
      tables.set(label.slice(0, -1), { headings: headings.map(String), rows: lines.filter((line) => !isEmpty(line)) });
      row = end - 1;
    } else if (!inputRows.has(label)) {
      inputRows.set(label, row);
    }
  }
  const values = (label: string): Cell[] => cells[inputRows.get(label) ?? -1]?.slice(1) ?? [];
  return {
    ...stamp,
    sheet,
    tableLabels: [...tables.keys()],
    values,
    number: (label) => entryIn(values(label)[0]),
    reading(label) {
      const [typed = "", read = ""] = values(label);
      return stamp.layout === 1 || read === "" || isErrorText(String(read)) ? typed : read;
    },
    formula: (label) => formulas[inputRows.get(label) ?? -1]?.[0] ?? null,
    table: (label) => tables.get(label)?.rows ?? [],
    headings: (label) => tables.get(label)?.headings ?? [],
  };
}
