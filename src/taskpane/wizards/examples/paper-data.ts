import type { Cell } from "../../../cells/cell";
import { inQuotes } from "../../calls/formula";
import { sum } from "../../parts/numbers";
import { writeData } from "../../sheets/example-data";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { SheetColumn, SheetTable } from "../../sheets/sheet-table";

/** Excel's sum of a column and ours may differ by this share of the sum of its cells' sizes. */
const SUM_TOLERANCE = 1e-11;

/**
 * Writes a table of an example's data, and has Status say if it is edited. Our functions would take a cleared cell
 * for 0, and the printed figures belong to the data as they were. A column of nulls is left free for formulas.
 */
export function writePaperData(
  sheet: SheetBuilder,
  heading: string,
  columns: readonly SheetColumn[],
  rows: readonly (readonly Cell[])[],
): SheetTable {
  const table = writeData(sheet, heading, columns, rows);
  const isWhole: string[] = [];
  const isUnchanged: string[] = [];
  columns.forEach((_, k) => {
    const cells = rows.map((row) => row[k]).filter((cell) => cell !== null);
    const numbers = cells.filter((cell) => typeof cell === "number");
    if (cells.length === 0) return;
    const range = table.range(k);
    const tolerance = SUM_TOLERANCE * sum(numbers.map(Math.abs));
    isWhole.push(`COUNTA(${range})=${cells.length}`, `COUNT(${range})=${numbers.length}`);
    isUnchanged.push(
      `ABS(SUM(${range})-(${sum(numbers).toExponential()}))<=${tolerance.toExponential(1)}`.toUpperCase(),
    );
  });
  const broken = `${heading}: a cell has been cleared, or has text for a number. Undo that, or add the example again.`;
  sheet.check(heading, `AND(${isWhole.join()})`, inQuotes(broken));
  const changed = `a number under “${heading}” has been changed, so the figures are no longer those of the example.`;
  sheet.caution(heading, `AND(${isUnchanged.join()})`, changed);
  return table;
}
