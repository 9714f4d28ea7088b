import type { Workbook } from "../../../workbook/workbook";
import { writeChecks } from "../../sheets/check-cells";
import { call, formula } from "../../calls/formula";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { withHeadings } from "../../sheets/sheet-table";
import { writeSource } from "../../sheets/source-cells";
import { roomFor, roomForVerdicts } from "../../reports/room";
import type { Cession } from "./cession";
import { blankDraft, draftsFrom, type Programme, TREATY_HEADINGS } from "./treaties";
import { MEANINGS } from "./wording";

const TREATIES = "Treaties";
const UNIT = "Amounts are in";

export async function reinsuranceSheet(workbook: Workbook, { of, treaties, report }: Cession): Promise<SheetBuilder> {
  const { names } = report;
  const format = report.cellFormat("Gross");
  const sheet = await startSheet(workbook, {
    wizard: "reinsurance",
    name: "Reinsurance",
    title: "Reinsurance by unit",
    subtitle: null,
    labels: [...names, ...treaties.map(([name]) => String(name))],
  });
  const figures = roomFor(sheet, "Gross, ceded and net", report, () => format);
  for (const meaning of Object.values(MEANINGS)) sheet.note(meaning);
  sheet.note("The last columns split Ceded by treaty. The book is the sum of the units.");
  const { table, column } = figures;
  sheet.chart({
    type: "bar",
    title: "Gross and net by unit",
    categories: table.span(0),
    series: ["Gross", "Net"].map((name) => ({ name, values: table.span(column(name)) })),
  });
  const secant = roomForVerdicts(sheet, "The secant check of Ceded", names, report.cellFormat("Ceded"));

  const { measure, param } = writeMeasure(sheet, of.choice);
  const scenarios = await writeSource(sheet, of.source);
  const { range, probs, options } = scenarios;
  sheet.derived(UNIT, of.unit, {
    format: "#,##0",
    note: "What 1 stands for in the scenarios, and so in the treaties below.",
  });
  const columns = TREATY_HEADINGS.map((heading) => ({ heading, format: heading === "Share" ? "0.0#%" : undefined }));
  const terms = withHeadings(sheet.inputTable(TREATIES, columns, treaties));

  writeChecks(sheet, { ...scenarios, total: null }, measure, param);

  sheet.setSubtitle(formula(measureCaption(measure, param, of.choice)));
  figures.spill(call("REINSALLOC", range, terms, measure, param, probs, options("down")));
  secant.spill(call("REINSCHECK", range, terms, measure, param, probs, options("down")));
  return sheet;
}

/** A sheet's programme. If its treaties cannot be read, a blank one and the reason. */
export function readProgramme(saved: SavedSheet | undefined, names: readonly string[]): Programme & { fault?: string } {
  const blank = { unit: saved?.number(UNIT) || 1, drafts: [blankDraft([])] };
  try {
    return saved ? { ...blank, drafts: draftsFrom(saved.table(TREATIES), names, blank.unit) } : blank;
  } catch (error) {
    return { ...blank, fault: `The sheet's treaties could not be read. ${(error as Error).message}` };
  }
}
