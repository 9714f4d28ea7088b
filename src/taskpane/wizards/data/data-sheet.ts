import type { Workbook } from "../../../workbook/workbook";
import type { MeasureChoice } from "../../book/choice";
import { amountCellFormat } from "../../parts/numbers";
import { writeChecks } from "../../sheets/check-cells";
import { writeDivisions } from "../../sheets/division-cells";
import { call, formula, quoted } from "../../calls/formula";
import { writeMeasure } from "../../sheets/measure-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { needsHandle, writeSource } from "../../sheets/source-cells";
import { areasOf, divisionsOf, type Source, unitNames } from "../../book/source";

/** A live summary of a table: each unit's mean and spread, the checks, and the table by division. */
export async function dataSheet(
  workbook: Workbook,
  source: Source,
  choice: MeasureChoice,
  means: readonly (number | null)[],
): Promise<SheetBuilder> {
  const names = unitNames(source);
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

  const scenarios = await writeSource(sheet, source);
  const { range, probs, options } = scenarios;
  const { measure, param } = writeMeasure(sheet, choice);
  const divisions = writeDivisions(sheet, source, names);
  const each = (name: string, words: string): string =>
    call("RISKMEASURE", range, quoted(name), null, probs, options(words));
  units.set(0, 0, formula(each("mean", "labels down")));
  units.set(names.length, 1, formula(`SUM(${units.range(1)})`));
  units.set(0, 2, formula(each("stdev", "down total")));

  writeChecks(sheet, scenarios, measure, param);

  if (divisions) {
    const { range: area, map } = areasOf(source);
    const grouped = formula(call("GROUPUNITS", range, divisions.range(1, 2), options()));
    sheet.heading("Scenarios by division");
    if (needsHandle(area) || map) {
      sheet.note("This cell stands for the table: give it to any function as its range.");
      sheet.handle("Table by division", grouped);
    } else {
      const columns = [...new Set(divisionsOf(source))].map((heading) => ({
        heading,
        format,
        align: "right" as const,
      }));
      sheet.table(columns, area.rows, { spilled: true }).set(-1, 0, grouped);
    }
  }
  return sheet;
}
