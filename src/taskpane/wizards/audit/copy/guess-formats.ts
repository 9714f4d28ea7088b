import type { Cell } from "../../../../cells/cell";
import type { Format } from "../../../../workbook/workbook";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../../parts/numbers";
import { HEADINGS_LOOK } from "../../../sheets/looks";

const RATIO = /^(?:share|return|loss ratio|step)$/i;

const isNumber = (cell: Cell): cell is number => typeof cell === "number";
const filled = (cells: readonly Cell[] = []): number => cells.filter((cell) => cell !== "").length;

/** The workbook does not tell us a cell's format, so each table's is worked out from its headings and its figures. */
export function guessFormats(cells: readonly (readonly Cell[])[]): Format[] {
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
    const title = filled(cells[top - 1]) === 1 ? cells[top - 1][0] : "";
    if (title !== "") formats.push({ span: line(top - 1, 1), bold: true });
    formats.push({ span: line(top, columns), ...HEADINGS_LOOK });
    if (cells[end - 1][0] === "Total") formats.push({ span: line(end - 1, columns), bold: true, border: "top" });
    for (let column = 0; column < columns; column++) {
      const figures = cells
        .slice(top + 1, end)
        .map((row) => row[column])
        .filter(isNumber);
      const isRatio = [title, headings[column]].some((text) => RATIO.test(String(text)));
      const span = { row: top, column, rows: end - top, columns: 1 };
      if (column > 0) formats.push({ span, align: "right" });
      if (isRatio) formats.push({ span, numberFormat: PERCENT_CELL_FORMAT });
      else if (!figures.every(Number.isInteger))
        formats.push({ span, numberFormat: amountCellFormat([0.001, ...figures]) });
    }
    top = end - 1;
  }
  return formats;
}
