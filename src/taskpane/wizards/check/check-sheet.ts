import { unlessRefused } from "../../../engine/errors";
import type { Workbook } from "../../../workbook/workbook";
import { entryIn } from "../../parts/entry";
import { SERIES_COLORS } from "../../parts/figure";
import { PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { call, formula } from "../../calls/formula";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { rowsByUnit } from "../../sheets/unit-cells";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { writeSource } from "../../sheets/source-cells";
import { type Source, unitNames } from "../../book/source";
import type { Work } from "../../work/use-work";
import { roomFor, roomForVerdicts } from "../../reports/room";
import { largestUnits } from "../../parts/unit-axis";
import { check, type CheckRequest, type OwnFigures, reallocation, STEPS } from "./checking";

const STEP = "Step";
const OWN = "Your figures";

/** The check's report, its gaps at other steps, and the reallocation matrix. */
export async function checkSheet(workbook: Workbook, request: CheckRequest, work: Work): Promise<SheetBuilder> {
  const { source, choice, own } = request;
  const report = await check(request, work);
  const { names } = report;
  const format = report.cellFormat("Allocation");
  const title = own ? "Check of your own allocation" : "Check of the allocation";
  const sheet = await startSheet(workbook, { wizard: "check", name: "Check", title, subtitle: null, labels: names });
  const verdicts = roomForVerdicts(sheet, "Verdicts", names, format);

  sheet.heading("The gap at other steps");
  const gapColumns = [...names, "Total"].map((heading) => ({ heading, format: finer(format) }));
  const gaps = sheet.table(
    [{ heading: "Step", format: PERCENT_CELL_FORMAT }, { heading: "Figure" }, ...gapColumns],
    STEPS.length,
  );
  sheet.chart({
    type: "line",
    title: "The gap against the step",
    categories: gaps.span(0),
    series: largestUnits(report.amounts("Gap"), SERIES_COLORS.length).map((k) => ({
      name: names[k],
      values: gaps.span(k + 2),
    })),
  });

  // The check has shown the inputs to be sound, so a refusal means that there is no matrix to be had.
  const hasMatrix = (await unlessRefused(reallocation(source, choice, work))) !== null;
  const matrix = hasMatrix && roomFor(sheet, "Reallocation", { labels: [...names, "Total"], names }, () => format);
  if (matrix)
    sheet.note(
      "Grow a column's unit by 1%, and each row's allocation moves by 1% of its cell. The book is the sum of the units.",
    );

  const { measure, param } = writeMeasure(sheet, choice);
  const step = sheet.input(STEP, request.step, { format: "0.0##%", note: "How much each unit is shrunk and grown." });
  const { range, total, probs, options } = await writeSource(sheet, source);
  const ownRows = names.map((name, k) => [name, own?.[k] ?? null]);
  const claimed =
    own && sheet.inputTable(OWN, [{ heading: "Unit" }, { heading: "Figure", format }], ownRows, { fixed: 1 }).range(1);

  const checkAt = (by: string, words = ""): string =>
    call("ALLOCCHECK", range, total, measure, param, probs, options(words), by, claimed);
  sheet.setSubtitle(formula(measureCaption(measure, param, choice)));
  verdicts.spill(checkAt(step, "down"));
  gaps.fill(0, (row) => STEPS[row]);
  gaps.fill(1, (row) => formula(`INDEX(${checkAt(gaps.cell(row, 0))},${report.labels.indexOf("Gap") + 2},0)`));
  if (matrix) matrix.spill(call("ALLOCMATRIX", range, measure, param, probs, options()));
  return sheet;
}

/** Two more decimals, since a gap is small beside its allocation. */
function finer(format: string): string {
  return format.includes(".") ? `${format}00` : `${format}.00`;
}

export function readStep(saved: SavedSheet | undefined): number | null {
  return saved?.number(STEP) ?? null;
}

export function readOwnFigures(saved: SavedSheet | undefined, source: Source): OwnFigures {
  const names = unitNames(source);
  const rows = rowsByUnit(saved?.table(OWN) ?? [], names);
  return new Map(rows.flatMap((row, k) => (row ? [[names[k], entryIn(row[1])]] : [])));
}
