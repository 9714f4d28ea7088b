import type { Cell } from "../../../cells/cell";
import { isInputError, unlessRefused } from "../../../engine/errors";
import { type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { type Source, unitColumns } from "../../book/source";
import { type Argument, type Call, callOf, type Complaint, literal, preview } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import { allocate } from "../../reports/allocation";
import { type Report, reportOf } from "../../reports/report";
import type { StatedTreaty } from "../../treaties/drafts";
import { LAYER_HEADINGS, treatyCells } from "../../treaties/treaty-rows";
import type { Work } from "../../work/use-work";

const LAYER = ["Name", "Covers", ...LAYER_HEADINGS] as const;

interface CessionRequest {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly treaties: readonly StatedTreaty[];
  readonly scale: number;
}

export interface CessionFigures {
  readonly of: CessionRequest;
  /** The `treaties` argument. */
  readonly cells: Cell[][];
  /** From REINSALLOC. */
  readonly report: Report;
  /** Each treaty's mean payment. */
  readonly expected: readonly number[];
  /** In some scenario the treaties together pay more than the whole book lost, or more than one unit did. */
  readonly overpays: "book" | "unit" | null;
  /** From SCENARIOINFO, such as a thin tail. */
  readonly warnings: readonly Complaint[];
}

/** The calls of the preview and of the sheet. */
export function cessionCalls(
  table: TableArguments,
  treaties: Argument & {},
  { measure, param }: MeasureArguments,
): Record<"report" | "secant", Call> {
  const args = { ...table, treaties, distortion: measure, param, options: table.options("down") };
  return { report: callOf("REINSALLOC", args), secant: callOf("REINSCHECK", args) };
}

async function overpaysBook(table: TableArguments, paid: string, count: number, work: Work): Promise<boolean> {
  const map = Array.from({ length: count }, (_, k) => [k + 1, "Paid", -1]);
  const range = callOf("GROUPUNITS", { range: paid, map, options: table.options("asis") });
  // Read as a profit, the net loss has a drawdown only in the scenarios where it is negative. The payments' share of
  // that drawdown is therefore above 0 only if there are some.
  const args = { range, total: table.range, probs: table.probs, options: table.options("asis added payoff") };
  const [[beyond]] = await preview(callOf("RISKALLOC", { ...args, measure: literal("drawdown") }), work);
  return Number(beyond) > 0;
}

/** TREATYLOSS shares each payment among the units by their losses, and refuses if one gets more than it lost. */
async function overpaysUnit(table: TableArguments, treaties: Cell[][], work: Work): Promise<boolean> {
  return preview(callOf("TREATYLOSS", { ...table, treaties }), work).then(
    () => false,
    (error: unknown) => {
      if (!isInputError(error)) throw error;
      return error.fault.code === "overpayment";
    },
  );
}

export async function valueCession(request: CessionRequest, work: Work): Promise<CessionFigures> {
  const { source, choice, treaties } = request;
  const { names, labels } = await allocate(source, { name: "mean", rows: [[]] }, work);
  const [table, measure] = [await openScenarios(source, work), measureArguments(choice)];
  const cells = treatyCells(treaties, [...LAYER, "CapUnit"], unitColumns(source), labels);
  const report = await reportOf(names, cessionCalls(table, cells, measure).report, work);

  const paid = String((await preview(callOf("CEDEDLOSS", { ...table, treaties: cells }), work))[0][0]);
  // A treaty may have any name, and its payments may end in any row, so the guards are off.
  const means = { ...table, range: paid, measure: literal("mean"), options: table.options("asis") };
  const [expected] = await preview(callOf("RISKMEASURE", means), work);
  const uncapped = treaties.filter(({ capUnit }) => capUnit === null);
  const sideBySide = treatyCells(uncapped, [...LAYER, "Inuring"], unitColumns(source), labels);
  const overpays = (await overpaysBook(table, paid, treaties.length, work))
    ? "book"
    : uncapped.length > 1 && (await overpaysUnit(table, sideBySide, work))
      ? "unit"
      : null;
  const { warnings } = await findingsOf(callOf("SCENARIOINFO", { ...table, total: null, ...measure }), work);
  return { of: request, cells, report, expected: expected.map(Number), overpays, warnings };
}

/** Null if the table is too large to check. */
export async function checkBySecant({ of, cells, report }: CessionFigures, work: Work): Promise<Report | null> {
  const calls = cessionCalls(await openScenarios(of.source, work), cells, measureArguments(of.choice));
  return unlessRefused(reportOf(report.names, calls.secant, work));
}
