import { MOVEMENT_STEPS } from "../../../engine/movement/step-names";
import type { Series } from "../../../workbook/workbook";
import { formula } from "../../calls/formula";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";

export const WATERFALL_LINES = ["Before", ...MOVEMENT_STEPS, "After"];

/** A stacked chart draws amounts above and below 0 apart, so a bar that crosses 0 has a part on each side. */
const PARTS: Record<string, (from: string, to: string) => string> = {
  Gap: (from, to) => `MAX(0,MIN(${from},${to}))+MIN(0,MAX(${from},${to}))`,
  Rise: (from, to) => `MAX(0,MAX(${to},0)-MAX(${from},0))`,
  Fall: (from, to) => `MAX(0,MAX(${from},0)-MAX(${to},0))`,
  "Rise below 0": (from, to) => `MIN(0,MIN(${from},0)-MIN(${to},0))`,
  "Fall below 0": (from, to) => `MIN(0,MIN(${to},0)-MIN(${from},0))`,
};

/**
 * Adds a waterfall chart of a column of `steps`, which has a row for each of `WATERFALL_LINES`.
 * Returns a way to write the figures that it is drawn from, further down the sheet.
 */
export function addWaterfall(
  sheet: SheetBuilder,
  title: string,
  steps: SheetTable,
  column: number,
): (format: string) => void {
  const series: Series[] = [];
  sheet.chart({ type: "stacked column", title, categories: steps.span(0), series });
  return (format) => {
    if (sheet.workbook.host !== "excel") return;
    sheet.heading(`For the chart: ${title}`);
    const headings = ["Reached", "Allocation", ...Object.keys(PARTS)];
    const table = sheet.table([{ heading: "Step" }, ...headings.map((heading) => ({ heading, format }))], steps.rows);
    const isEnd = (row: number): boolean => row === 0 || row === steps.rows - 1;
    const reached = (row: number): string => table.cell(row, 1);
    table.fill(0, (row) => WATERFALL_LINES[row]);
    table.fill(1, (row) => formula((isEnd(row) ? "" : `${reached(row - 1)}+`) + steps.cell(row, column)));
    table.fill(2, (row) => (isEnd(row) ? formula(reached(row)) : null));
    Object.values(PARTS).forEach((part, k) =>
      table.fill(k + 3, (row) => (isEnd(row) ? null : formula(part(reached(row - 1), reached(row))))),
    );
    series.push(...headings.slice(1).map((name, k) => ({ name, values: table.span(k + 2), isSpacer: name === "Gap" })));
  };
}
