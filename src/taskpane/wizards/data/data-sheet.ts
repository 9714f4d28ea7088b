import type { Workbook } from "../../../workbook/workbook";
import { openScenarios } from "../../book/scenarios";
import { areasOf, divisionsOf, mapKeys, unitNamesOf } from "../../book/source";
import { callOf, preview, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import { amountCellFormat } from "../../parts/numbers";
import { writeChecks } from "../../sheets/check-cells";
import { writeDivisions } from "../../sheets/division-cells";
import { writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { needsHandle, writeSource } from "../../sheets/source-cells";
import type { Work } from "../../work/use-work";
import { type Inspection, summaryCalls } from "./inspect";

/** Room for scenarios that are inserted later. */
const SPARE_ROWS = 20;

/** A live summary of a table: each unit's mean and spread, the checks, and the table by division. */
export async function dataSheet(workbook: Workbook, inspection: Inspection, work: Work): Promise<SheetBuilder> {
  const { source, choice, unitMeans, means } = inspection;
  const names = unitNamesOf(source);
  const format = amountCellFormat(means);
  const sheet = await startSheet(workbook, {
    wizard: "data",
    name: "Data summary",
    title: "Data summary",
    subtitle: "Means are in loss terms, so a profit is negative.",
    labels: names,
  });
  sheet.heading("Units");
  const units = sheet.table(
    [{ heading: "Unit" }, { heading: "Mean", format }, { heading: "Standard deviation", format }],
    names.length,
    { total: true },
  );

  const table = await writeSource(sheet, source);
  const { measure, param } = writeMeasure(sheet, choice ?? { name: "mean", rows: [[]] });
  const divisions = await writeDivisions(sheet, source);
  writeChecks(sheet, table, measure, param);

  const calls = summaryCalls(table);
  units.spill(0, 0, calls.means, unitMeans);
  units.set(names.length, 1, formula(`SUM(${units.range(1)})`));
  units.spill(0, 2, calls.deviations, await preview(summaryCalls(await openScenarios(source, work)).deviations, work));
  if (!divisions) return sheet;

  const keys = mapKeys(names);
  const rows = keys.map((key, k) => [key, formula(divisions.cell(k))]);
  const map = sheet.inputTable("Columns grouped", [{ heading: "Column" }, { heading: "Division" }], rows, { fixed: 2 });
  const grouped = callOf("GROUPUNITS", { ...table, map: map.range(0, 2) });
  const { range: area, map: leavesOut } = areasOf(source);
  sheet.heading("Scenarios by division");
  if (needsHandle(area) || leavesOut) {
    sheet.note("This cell stands for the table: give it to any function as its range.");
    sheet.handle("Table by division", formula(textOf(grouped)));
  } else {
    const columns = [...new Set(divisionsOf(source))].map((heading) => ({ heading, format, align: "right" as const }));
    sheet.table(columns, area.rows + SPARE_ROWS, { spilled: true }).spill(-1, 0, grouped);
  }
  return sheet;
}
