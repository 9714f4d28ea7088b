import { unlessRefused } from "../../../engine/errors";
import { CATALOGUE } from "../../../engine/measures/catalogue";
import { describe, type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { type ByUnit, type Source, unitNamesOf } from "../../book/source";
import { type Argument, type Call, callOf, type Complaint } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import { type Report, reportOf } from "../../reports/report";
import type { Work } from "../../work/use-work";

export const USUAL_STEP = 0.01;

/** About evenly spaced on a log scale. */
export const STEPS = [0.001, 0.003, 0.01, 0.03, 0.1];

/** The measures whose check takes the option `averaged`, without which it would show little but noise. */
export const AVERAGED_MEASURES = CATALOGUE.filter((each) => each.measure(each.example).conditioning).map(
  ({ name }) => name,
);

/** What the user types. Null is an empty box, and NaN one that holds no number. */
export interface CheckChoices {
  readonly step: number | null;
  readonly isOwn: boolean;
  readonly figures: ByUnit<number | null>;
}

interface CheckRequest {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly step: number;
  /** A figure for each unit, to check in place of ours. */
  readonly own: readonly number[] | null;
}

/** A check's report, with what it was worked out from. */
export interface Checked {
  readonly of: CheckRequest;
  readonly report: Report;
}

export function stepProblem(step: number | null): string | undefined {
  return step !== null && step > 0 && step < 1 ? undefined : "Type a step above 0% and below 100%.";
}

/** What to do about the verdict `Differs`, where its cause is known. */
export function adviceOnDiffering({ choice, own }: CheckRequest): string | undefined {
  if (own) return "See that your figures are for this measure and these scenarios, or use the central figure instead.";
  if (describe(choice).marginal) return undefined;
  return `${describe(choice).title} is not a marginal measure, so expect this. To steer growth, choose one such as TVaR.`;
}

/** `options` has the table's words, `down`, and `averaged` where that applies. */
export function checkCall(
  table: TableArguments,
  measure: MeasureArguments,
  rest: Record<"options" | "step" | "allocation", Argument>,
): Call {
  return callOf("ALLOCCHECK", { ...table, ...measure, ...rest });
}

export function matrixCall(table: TableArguments, measure: MeasureArguments): Call {
  return callOf("ALLOCMATRIX", { ...table, ...measure, options: table.options("down") });
}

export async function runCheck(request: CheckRequest, work: Work): Promise<Checked> {
  const { source, choice, step, own } = request;
  const table = await openScenarios(source, work);
  const options = table.options(AVERAGED_MEASURES.includes(choice.name) ? "down averaged" : "down");
  const call = checkCall(table, measureArguments(choice), { options, step, allocation: own && [own] });
  return { of: request, report: await reportOf(unitNamesOf(source), call, work) };
}

/** The check at each of `STEPS`, but for any that takes the book beyond what the measure allows. */
export async function checkEachStep(request: CheckRequest, work: Work): Promise<Checked[]> {
  const checks: Checked[] = [];
  for (const [k, step] of STEPS.entries()) {
    const checked = await unlessRefused(runCheck({ ...request, step }, { ...work, onProgress: () => undefined }));
    if (checked) checks.push(checked);
    work.onProgress((k + 1) / STEPS.length);
  }
  return checks;
}

/** A figure can match its differences and still rest on a few rows, so the check is shown with the table's warnings. */
export async function warningsOn({ source, choice }: CheckRequest, work: Work): Promise<readonly Complaint[]> {
  const info = callOf("SCENARIOINFO", { ...(await openScenarios(source, work)), ...measureArguments(choice) });
  return (await findingsOf(info, work)).warnings;
}

export async function previewMatrix(source: Source, choice: MeasureChoice, work: Work): Promise<Report> {
  return reportOf(unitNamesOf(source), matrixCall(await openScenarios(source, work), measureArguments(choice)), work);
}
