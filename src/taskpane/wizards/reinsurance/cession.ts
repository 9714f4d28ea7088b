import type { Cell } from "../../../cells/cell";
import { type MeasureChoice, paramOf } from "../../book/choice";
import { openScenarios } from "../../book/scenarios";
import type { Source } from "../../book/source";
import { calculate, entriesUnder } from "../../calls/calculate";
import type { Work } from "../../work/use-work";
import { allocate } from "../../reports/allocation";
import { type Report, reportOn } from "../../reports/report";
import { type Programme, TREATY_HEADINGS, treatyRows } from "./treaties";

export interface CessionRequest extends Programme {
  readonly source: Source;
  readonly choice: MeasureChoice;
}

export interface Cession {
  readonly of: CessionRequest;
  /** The rows of the `treaties` argument, without its headings. */
  readonly treaties: readonly Cell[][];
  /** From REINSALLOC. */
  readonly report: Report;
  /** Each treaty's mean payment. */
  readonly expected: readonly number[];
  /** In some scenario the treaties together pay more than the gross loss. */
  readonly overpays: boolean;
  /** From SCENARIOINFO, such as a thin tail. */
  readonly warnings: readonly string[];
}

async function reinsure(
  name: "REINSALLOC" | "REINSCHECK",
  { source, choice }: CessionRequest,
  treaties: readonly Cell[][],
  work: Work,
): Promise<Report> {
  const { range, probs, options } = await openScenarios(source, work);
  const args = [range, [TREATY_HEADINGS, ...treaties], choice.name, paramOf(choice), probs, options()];
  return reportOn(source, name, args, work);
}

export async function cede(request: CessionRequest, work: Work): Promise<Cession> {
  const { source, choice } = request;
  const { names, labels } = await allocate(source, { name: "mean", rows: [[]] }, work);
  const treaties = treatyRows(request, names, labels);
  const report = await reinsure("REINSALLOC", request, treaties, work);

  const { range, probs, options } = await openScenarios(source, work);
  // A treaty may have any name, and its payments may end in any row, so the guards are off.
  const asIs = options("asis");
  const [[paid]] = await calculate("CEDEDLOSS", [range, [TREATY_HEADINGS, ...treaties], probs, options()], work);
  const [expected] = await calculate("RISKMEASURE", [paid, "mean", null, probs, asIs], work);
  const [[recovered]] = await calculate("GROUPUNITS", [paid, treaties.map((_, k) => [k + 1, "Paid", -1]), asIs], work);
  // The drawdown of minus the net loss gives the payments the weight of the scenarios in which that loss is negative.
  const [[beyond]] = await calculate(
    "RISKALLOC",
    [recovered, range, "drawdown", null, probs, `${asIs} added payoff`],
    work,
  );
  const info = await calculate("SCENARIOINFO", [range, null, choice.name, paramOf(choice), probs, options()], work);
  const warnings = entriesUnder("Warning", info);
  return { of: request, treaties, report, expected: expected.map(Number), overpays: Number(beyond) > 0, warnings };
}

export function checkBySecant({ of, treaties }: Cession, work: Work): Promise<Report> {
  return reinsure("REINSCHECK", of, treaties, work);
}
