import type { Workbook } from "../../../workbook/workbook";
import { formula } from "../../calls/formula";
import type { Report } from "../../reports/report";
import { roomFor, roomForVerdicts } from "../../reports/room";
import { writeChecks } from "../../sheets/check-cells";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { writeSource } from "../../sheets/source-cells";
import { SPARE_TERMS } from "../../sheets/terms-cells";
import { checkTreatiesApply, writeTreaties } from "../../treaties/treaty-rows";
import { cessionCalls, type CessionFigures } from "./cession";
import { CESSION_MEANINGS } from "./wording";

export async function reinsuranceSheet(
  workbook: Workbook,
  { of, cells, report }: CessionFigures,
  verdicts: Report | null,
): Promise<SheetBuilder> {
  const { names } = report;
  const format = report.cellFormat("Gross");
  const sheet = await startSheet(workbook, {
    wizard: "reinsurance",
    name: "Reinsurance",
    title: "Reinsurance by unit",
    subtitle: null,
    labels: [...names, ...of.treaties.map(({ name }) => name)],
  });
  const figures = roomFor(sheet, "Gross, ceded and net", report, () => format, { spareColumns: SPARE_TERMS });
  for (const meaning of Object.values(CESSION_MEANINGS)) sheet.note(meaning);
  sheet.note("The last columns split Ceded by treaty. The book is the sum of the units.");
  const { table, column } = figures;
  sheet.chart({
    type: "bar",
    title: "Gross and net by unit",
    categories: table.span(0),
    series: ["Gross", "Net"].map((name) => ({ name, values: table.span(column(name)) })),
  });
  const secant = verdicts && roomForVerdicts(sheet, "The secant check of Ceded", names, report.cellFormat("Ceded"));

  const measure = writeMeasure(sheet, of.choice);
  const scenarios = await writeSource(sheet, of.source);
  const calls = cessionCalls(scenarios, writeTreaties(sheet, cells, of.scale), measure);
  writeChecks(sheet, { ...scenarios, total: null }, measure.measure, measure.param);
  checkTreatiesApply(sheet, table.cell(-1, 0));
  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, of.choice)));
  figures.spill(calls.report, report);
  secant?.spill(calls.secant, verdicts ?? undefined);
  return sheet;
}
