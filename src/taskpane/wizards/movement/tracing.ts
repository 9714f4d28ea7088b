import { InputError } from "../../../engine/errors";
import { matchNames } from "../../../formulas/movement/match-units";
import { type MeasureArguments, measureArguments, type MeasureChoice } from "../../book/choice";
import { openScenarios, type TableArguments } from "../../book/scenarios";
import { type ByUnit, perUnit, type Source, sourceLabel, unitNamesOf, unitColumns } from "../../book/source";
import { type Argument, type Call, callOf, type Complaint, preview, RefusedCall } from "../../calls/call";
import { findingsOf } from "../../calls/findings";
import { Report, transposed } from "../../reports/report";
import type { Work } from "../../work/use-work";

/** The slot of the earlier table. The later one is the pane's own. */
export const EARLIER_TABLE = "movement.before";

export interface MovementSettings {
  /** Both runs drew the same random numbers. */
  readonly isPaired: boolean;
  /** By the later table's units: 0.1 is 10% more business. */
  readonly growth: ByUnit<number | null>;
}

interface MovementInputs {
  readonly before: Source;
  readonly after: Source;
  readonly choice: MeasureChoice;
  readonly settings: MovementSettings;
}

export interface TracedMovement extends MovementInputs {
  readonly report: Report;
  /** Those of the later table. */
  readonly warnings: readonly Complaint[];
}

interface UnitOverlap {
  /** The later table, with only the units that the earlier one has too. */
  readonly shared: Source;
  readonly opened: readonly string[];
  readonly closed: readonly string[];
}

export function overlapOf(before: Source, after: Source): UnitOverlap {
  const { names, pairs } = matchNames(unitNamesOf(before), unitNamesOf(after));
  const newIds = new Set(unitColumns(after).flatMap(({ id }, k) => (pairs[k][0] === undefined ? [id] : [])));
  const columns = after.columns.map((column) =>
    newIds.has(column.id) ? { ...column, role: "identifier" as const } : column,
  );
  const [opened, closed] = [0, 1].map((side) => names.filter((_, k) => pairs[k][side] === undefined));
  return { shared: { ...after, columns }, opened, closed };
}

/** Each shared unit's growth, where null is none. Null if no unit has any. */
export function growthRates(shared: Source, { growth }: MovementSettings): (number | null)[] | null {
  const rates = perUnit(shared, growth);
  return rates.some((rate) => rate !== null) ? rates : null;
}

/** What the user must put right first, if anything. */
export function movementProblem(before: Source, after: Source, settings: MovementSettings): string | undefined {
  const { shared } = overlapOf(before, after);
  const unfit =
    growthRates(shared, settings)?.findIndex((rate) => rate !== null && !(rate > -1 && rate < Infinity)) ?? -1;
  return unfit < 0 ? undefined : `Type a growth above −100% for ${unitNamesOf(shared)[unfit]}, or leave it empty.`;
}

/** One set of options reads both tables, so the two must agree on any word that would change the other's numbers. */
function checkSameReading(before: Source, after: Source): void {
  for (const [one, other] of [
    [before, after],
    [after, before],
  ]) {
    const [first, second] = [one, other].map(sourceLabel);
    if (one.options.includes("payoff") && !other.options.includes("payoff")) {
      throw new InputError(`${first} is read as profits, but ${second} as losses. Give both the same sign.`);
    }
    if (one.options.includes("header") && !other.headed) {
      throw new InputError(`${first} has a row of names, but ${second} has none. Add the units' names to it.`);
    }
  }
}

export function movementCall(
  before: TableArguments,
  after: TableArguments,
  measure: MeasureArguments,
  { options, growth }: Record<"options" | "growth", Argument>,
): Call {
  const tables = { before: before.range, after: after.range, probsBefore: before.probs, probsAfter: after.probs };
  return callOf("ALLOCCHANGE", { ...tables, ...measure, options, growth });
}

export async function traceTables(inputs: MovementInputs, work: Work): Promise<TracedMovement> {
  const { before, after, choice, settings } = inputs;
  checkSameReading(before, after);
  const tables = [await openScenarios(before, work), await openScenarios(after, work)];
  const measure = measureArguments(choice);
  let warnings: readonly Complaint[] = [];
  // Each table must be sound under its own options, as the sheet's Status will ask.
  for (const table of tables) {
    const findings = await findingsOf(callOf("SCENARIOINFO", { ...table, ...measure, total: null }), work);
    if (findings.error) throw new RefusedCall(findings.error.fault, findings.error.given);
    warnings = findings.warnings;
  }
  const rates = growthRates(overlapOf(before, after).shared, settings);
  const call = movementCall(tables[0], tables[1], measure, {
    options: tables[0].options(tables[1].options(settings.isPaired ? "down paired" : "down")),
    growth: rates?.map((rate) => [1 + (rate ?? 0)]),
  });
  const grid = transposed(await preview(call, work));
  return { ...inputs, report: new Report(grid[0].slice(1, -1).map(String), grid), warnings };
}
