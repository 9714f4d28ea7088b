import type { Workbook } from "../../../workbook/workbook";
import { unitNamesOf } from "../../book/source";
import { formula, inQuotes } from "../../calls/formula";
import { amountCellFormat, PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { writeChecks } from "../../sheets/check-cells";
import { LOOKS } from "../../sheets/looks";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { writeSource } from "../../sheets/source-cells";
import { REOPEN } from "../../sheets/status";
import { SPARE_TERMS } from "../../sheets/terms-cells";
import { liveWording, writeStresses } from "./stress-cells";
import { FEW_ROWS_SHARE, stressCall, type StressedBook } from "./stressing";

const COUNT_FORMAT = "#,##0";

/** What each stress does to the total, and then the base and stressed allocations side by side. */
export async function stressSheet(workbook: Workbook, book: StressedBook): Promise<SheetBuilder> {
  const { source, choice, stresses, grid } = book;
  const names = unitNamesOf(source);
  const labels = stresses.map(({ name }) => name);
  const format = amountCellFormat(grid.slice(0, -1).flat());
  const head = { wizard: "stress", name: "Stresses", title: "Allocation under stress", subtitle: null };
  const sheet = await startSheet(workbook, { ...head, labels: [...names, ...labels] });

  sheet.gap();
  const setFinding = sheet.note(null);
  sheet.format({ row: sheet.nextRow - 1, column: 0, rows: 1, columns: 1 }, LOOKS.heading);
  const setAssumption = sheet.note(null);
  sheet.heading("By unit");
  const headings = ["Base", ...labels, ...Array<string>(SPARE_TERMS).fill("")];
  const columns = headings.map((heading) => ({ heading, format }));
  const report = sheet.table([{ heading: "" }, ...columns], names.length, { total: true, spilled: true });
  const [atTotal, atRows] = [names.length, names.length + 1];
  sheet.format({ ...report.body, row: sheet.nextRow, rows: 1 }, { numberFormat: COUNT_FORMAT });
  // The report's last row, Effective rows, lies under its total.
  sheet.note(null);
  sheet.note("Effective rows: how many equally likely scenarios the probabilities are worth.");

  sheet.heading("By stress");
  const summary = sheet.table(
    [
      { heading: "Stress" },
      { heading: "Change", format },
      { heading: "Change, %", format: PERCENT_CELL_FORMAT },
      { heading: "Warning", align: "center" },
      { heading: "What is assumed", align: "left" },
    ],
    headings.length - 1,
  );
  // A series' name is fixed, so the stresses, which may be cleared or added, are the categories.
  const series = [{ name: "Change", values: summary.span(1) }];
  sheet.chart({ type: "column", title: "Change in the total", categories: summary.span(0), series });

  const measure = writeMeasure(sheet, choice);
  const table = { ...(await writeSource(sheet, source)), total: null };
  const terms = await writeStresses(sheet, table, book, format);
  writeChecks(sheet, table, measure.measure, measure.param);
  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, choice)));
  report.spill(-1, 0, stressCall(table, measure, terms.headed), grid, { elastic: true });
  const unmet = `Stresses: one cannot be met, or a row is not understood. ${REOPEN} to see why.`;
  sheet.check("Stresses met", `NOT(ISERROR(${report.cell(-1, 0)}))`, inQuotes(unmet));
  sheet.check(
    "Stresses listed",
    `COUNTA(${report.cell(-1, 0)}:${report.cell(-1, headings.length + 1)})<=${headings.length + 1}`,
    inQuotes(`There are more stresses than the tables have room for. ${REOPEN}, and insert the sheet again.`),
  );

  const base = report.cell(atTotal, 1);
  /** Fills a column of the summary in the rows of those stresses that are in use. */
  const fill = (column: number, text: (row: number) => string): void =>
    summary.fill(column, (row) => formula(`IF(${report.cell(-1, row + 2)}&""="","",${text(row)})`));
  const isThin = (row: number): string => `${report.cell(atRows, row + 2)}<${FEW_ROWS_SHARE}*${report.cell(atRows, 1)}`;
  fill(0, (row) => report.cell(-1, row + 2));
  fill(1, (row) => `${report.cell(atTotal, row + 2)}-${base}`);
  fill(2, (row) => `IF(${base}>0,${summary.cell(row, 1)}/${base},"")`);
  fill(3, (row) => `IF(${isThin(row)},"Few rows","")`);
  fill(4, (row) => liveWording(terms, summary.cell(row, 0)));
  const thin = "a stress rests on few rows, so another run could give it quite other figures.";
  sheet.caution("Effective rows", `SUMPRODUCT(1*(${summary.range(3)}<>""))=0`, thin);

  const [highest, lowest] = ["MAX", "MIN"].map((name) => `${name}(${summary.range(1)})`);
  const largest = `IF(${highest}>=-${lowest},${highest},${lowest})`;
  const place = `MATCH(${largest},${summary.range(1)},0)`;
  const name = `INDEX(${summary.range(0)},${place})`;
  setAssumption(formula(`INDEX(${summary.range(4)},${place})&"."`));
  const share = `IF(${base}>0," by "&ROUND(100*ABS(${largest})/${base},1)&"%","")`;
  setFinding(
    formula(
      `"The largest effect is that of "&${name}&IF(${largest}<0,", which lowers",", which raises")&" the total"&${share}&"."`,
    ),
  );
  return sheet;
}
