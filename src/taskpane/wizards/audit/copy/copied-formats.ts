import type { Cell } from "../../../../cells/cell";
import type { Format } from "../../../../workbook/workbook";
import { HEADINGS_LOOK, widthFor } from "../../../sheets/looks";

type Rows<Item> = readonly (readonly Item[])[];

/** Longer text is a sentence, which runs on into the cells beside it. */
const LONGEST_LABEL = 32;

const isNumber = (cell: Cell): cell is number => typeof cell === "number";
const filled = (cells: readonly Cell[] = []): number => cells.filter((cell) => cell !== "").length;

/** The number formats of a sheet's numbers, as runs down each column. Text needs none. */
export function numberFormatRuns(cells: Rows<Cell>, formats: Rows<string>): Format[] {
  const runs: Format[] = [];
  for (let column = 0; column < cells[0].length; column++) {
    for (let row = 0, end = 1; row < cells.length; row = end++) {
      const numberFormat = formats[row][column];
      if (!isNumber(cells[row][column]) || numberFormat === "General") continue;
      while (formats[end]?.[column] === numberFormat) end++;
      runs.push({ span: { row, column, rows: end - row, columns: 1 }, numberFormat });
    }
  }
  return runs;
}

/** The workbook does not tell us a cell's colours, so each table is found by its headings and given our own look. */
export function tableLooks(cells: Rows<Cell>): Format[] {
  const formats: Format[] = [];
  const line = (row: number, columns: number): Format["span"] => ({ row, column: 0, rows: 1, columns });
  for (let top = 0; top + 1 < cells.length; top++) {
    const headings = cells[top];
    const isHeadings = filled(headings) > 1 && !headings.some(isNumber) && filled(cells[top - 1]) <= 1;
    const columns = headings.map((cell) => cell !== "").lastIndexOf(true) + 1;
    const isFull = headings.slice(1, columns).every((cell) => cell !== "");
    if (!isHeadings || !isFull || !cells[top + 1].some(isNumber)) continue;

    let end = top + 1;
    while (filled(cells[end]) > 1) end++;
    if (filled(cells[top - 1]) === 1) formats.push({ span: line(top - 1, 1), bold: true });
    formats.push({ span: line(top, columns), ...HEADINGS_LOOK });
    formats.push({ span: { row: top, column: 1, rows: end - top, columns: columns - 1 }, align: "right" });
    if (cells[end - 1][0] === "Total") formats.push({ span: line(end - 1, columns), bold: true, border: "top" });
    top = end - 1;
  }
  return formats;
}

/** Wide enough for each column's labels, and for its largest number with separators, a sign and two decimals. */
export function columnWidthsFor(cells: Rows<Cell>): number[] {
  return cells[0].map((_, column) => {
    let [widest, largest] = [0, 0];
    for (const { [column]: cell } of cells) {
      if (isNumber(cell)) largest = Math.max(largest, Math.abs(cell));
      else if (typeof cell === "string" && cell.length <= LONGEST_LABEL && !/^\s|\.$/.test(cell))
        widest = Math.max(widest, widthFor(cell));
    }
    return Math.max(widest, widthFor(`-${Math.round(largest).toLocaleString("en-US")}.00`));
  });
}
