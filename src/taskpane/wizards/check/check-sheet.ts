import { unlessRefused } from "../../../engine/errors";
import type { Workbook } from "../../../workbook/workbook";
import type { Source } from "../../book/source";
import { type Call, textOf } from "../../calls/call";
import { formula, inQuotes } from "../../calls/formula";
import { SERIES_COLORS } from "../../parts/figure";
import { PERCENT_CELL_FORMAT } from "../../parts/numbers";
import { largestUnits } from "../../parts/unit-axis";
import { type ReportRoom, roomFor, roomForVerdicts } from "../../reports/room";
import { writeChecks } from "../../sheets/check-cells";
import { amountInput, rateInput } from "../../sheets/input-kinds";
import { measureCaption, writeMeasure } from "../../sheets/measure-cells";
import type { SavedSheet } from "../../sheets/saved-sheet";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { writeSource } from "../../sheets/source-cells";
import { readUnitNumbers, writeUnitInputs } from "../../sheets/unit-cells";
import type { Work } from "../../work/use-work";
import {
  AVERAGED_MEASURES,
  checkCall,
  type CheckChoices,
  type Checked,
  matrixCall,
  previewMatrix,
  USUAL_STEP,
} from "./checking";

const STEP = "Step";
const [OWN, FIGURE] = ["Your figures", "Figure"];
const REALLOCATION = "Reallocation";

/** The check's report, its gaps at other steps, and the reallocation matrix. */
export async function checkSheet(
  workbook: Workbook,
  { of, report }: Checked,
  others: readonly Checked[],
  work: Work,
): Promise<SheetBuilder> {
  const { source, choice, own } = of;
  const { names } = report;
  const format = report.cellFormat("Allocation");
  const title = own ? "Check of your own allocation" : "Check of the allocation";
  const sheet = await startSheet(workbook, { wizard: "check", name: "Check", title, subtitle: null, labels: names });
  const verdicts = roomForVerdicts(sheet, "Verdicts", names, format);
  const fillGaps = others.length > 0 ? addGaps(sheet, verdicts, others, format) : undefined;

  // The check has shown the inputs to be sound, so a refusal means that there is no matrix to be had.
  const matrix = await unlessRefused(previewMatrix(source, choice, work));
  const matrixRoom = matrix && roomFor(sheet, REALLOCATION, matrix, () => format);
  if (matrix)
    sheet.note(
      "Grow a column's unit by 1%, and each row's allocation moves by 1% of its cell. The book is the sum of the units.",
    );

  const measure = writeMeasure(sheet, choice);
  const averaged = writeAveraging(sheet, measure.measure);
  const stepRule = {
    kind: rateInput({ above: 0, below: 1 }),
    format: "0.0##%",
    note: "How much each unit is shrunk and grown.",
  };
  const step = sheet.input(STEP, of.step, stepRule);
  const table = await writeSource(sheet, source);
  const figures =
    own && (await writeUnitInputs(sheet, source, OWN, [{ heading: FIGURE, format, kind: amountInput(), values: own }]));
  writeChecks(sheet, table, measure.measure, measure.param);

  const options = `${table.options("down")}&" "&${averaged}`;
  const checkAt = (by: string): Call =>
    checkCall(table, measure, { options, step: by, allocation: figures?.[0].range });
  sheet.setSubtitle(formula(measureCaption(measure.measure, measure.param, choice)));
  verdicts.spill(checkAt(step), report);
  fillGaps?.(checkAt);
  if (matrixRoom) {
    matrixRoom.spill(matrixCall(table, measure), matrix);
    const isMissing = `AND(ISERROR(${matrixRoom.table.cell(-1, 0)}),NOT(ISERROR(${verdicts.table.cell(-1, 0)})))`;
    const advice = `${REALLOCATION}: there is none for this measure and these losses. It needs a marginal measure, such as tvar.`;
    sheet.check(REALLOCATION, `NOT(${isMissing})`, inQuotes(advice));
  }
  return sheet;
}

/** A cell that holds the word `averaged` while the measure takes it, however the measure's name is spelt. */
function writeAveraging(sheet: SheetBuilder, measure: string): string {
  const name = `SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(${measure}&""," ",""),"-",""),"@","a")`;
  const takesIt = `OR(${AVERAGED_MEASURES.map((each) => `${name}=${inQuotes(each)}`).join()})`;
  const note =
    "On a sample, VaR is averaged over the totals near it, which takes most of the noise out of its differences.";
  return sheet.derived("Quantile", formula(`IF(${takesIt},"averaged","")`), { note });
}

/** Makes room for a row of gaps at each other step, and returns a way to fill it once the inputs have their places. */
function addGaps(
  sheet: SheetBuilder,
  verdicts: ReportRoom,
  checks: readonly Checked[],
  format: string,
): (checkAt: (step: string) => Call) => void {
  const { report } = checks[0];
  // The units' headings are formulas, so that they follow the table's.
  const headings = [...report.names.map(() => ""), "Total"];
  // A gap is small beside its allocation, so it gets two more decimals.
  const finer = format.includes(".") ? `${format}00` : `${format}.00`;
  sheet.heading("The gap at other steps");
  const gaps = sheet.table(
    [
      { heading: "At a step of", format: PERCENT_CELL_FORMAT },
      { heading: FIGURE },
      ...headings.map((heading) => ({ heading, format: finer })),
    ],
    checks.length,
  );
  report.names.forEach((_, k) => gaps.set(-1, k + 2, formula(verdicts.table.cell(k, 0))));
  gaps.fill(0, (row) => checks[row].of.step);
  const widest = largestUnits(report.amounts("Gap"), SERIES_COLORS.length);
  const series = widest.map((k) => ({ name: report.names[k], values: gaps.span(k + 2) }));
  sheet.chart({ type: "line", title: "The gap against the step", categories: gaps.span(0), series });
  return (checkAt) =>
    checks.forEach((checked, row) => {
      const line = `TRANSPOSE(INDEX(${textOf(checkAt(gaps.cell(row, 0)))},0,${verdicts.column("Gap") + 1}))`;
      gaps.spill(row, 1, line, [["Gap", ...checked.report.cells("Gap")]]);
    });
}

export function readCheckChoices(saved: SavedSheet, source: Source): CheckChoices {
  const figures = readUnitNumbers(saved, source, OWN, FIGURE);
  return { step: saved.number(STEP) ?? USUAL_STEP, isOwn: saved.headings(OWN).length > 0, figures };
}
