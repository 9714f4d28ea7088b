import { describe, type MeasureChoice, paramOf } from "../../book/choice";

import { openScenarios } from "../../book/scenarios";
import { type Source, unitsOf } from "../../book/source";
import type { Work } from "../../work/use-work";
import { type Report, reportOn } from "../../reports/report";

export const USUAL_STEP = 0.01;

/** About evenly spaced on a log scale. */
export const STEPS = [0.001, 0.003, 0.01, 0.03, 0.1];

/** The user's own figures, by the unit's name. Null is an empty box, and NaN one that holds no number. */
export type OwnFigures = ReadonlyMap<string, number | null>;

export interface CheckRequest {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly step: number;
  /** A figure for each unit, to check in place of ours. */
  readonly own: readonly number[] | null;
}

export function inUnitOrder(source: Source, figures: OwnFigures): number[] {
  return unitsOf(source).map(({ name }) => figures.get(name) ?? NaN);
}

export function stepProblem(step: number | null): string | undefined {
  return step !== null && step > 0 && step < 1 ? undefined : "Type a share above 0% and below 100%.";
}

/** What to do about the verdict `Differs`, where its cause is known. */
export function adviceOnDiffering({ choice, own }: CheckRequest): string | undefined {
  if (own) return "See that your figures are for this measure and these scenarios, or use the central figure instead.";
  if (describe(choice).marginal) return undefined;
  return `${describe(choice).title} is not a marginal measure, so expect this. To steer growth, choose one such as TVaR.`;
}

export async function check({ source, choice, step, own }: CheckRequest, work: Work): Promise<Report> {
  const { range, total, probs, options } = await openScenarios(source, work);
  const args = [range, total, choice.name, paramOf(choice), probs, options(), step, own && [own]];
  return reportOn(source, "ALLOCCHECK", args, work);
}

/** The check at each of `STEPS`. */
export async function checkEachStep(request: CheckRequest, work: Work): Promise<Report[]> {
  const reports: Report[] = [];
  for (const step of STEPS) {
    reports.push(await check({ ...request, step }, { ...work, onProgress: () => undefined }));
    work.onProgress(reports.length / STEPS.length);
  }
  return reports;
}

export async function reallocation(source: Source, choice: MeasureChoice, work: Work): Promise<Report> {
  const { range, probs, options } = await openScenarios(source, work);
  return reportOn(source, "ALLOCMATRIX", [range, choice.name, paramOf(choice), probs, options()], work);
}
