import { unlessRefused } from "../../engine/errors";
import { type MeasureArguments, measureArguments, type MeasureChoice } from "../book/choice";
import { openScenarios, type TableArguments } from "../book/scenarios";
import { type Source, unitNamesOf } from "../book/source";
import { type Call, callOf, type Complaint, preview } from "../calls/call";
import { findingsOf } from "../calls/findings";
import type { Work } from "../work/use-work";

/** Tied totals matter if they part two figures by more than this share of the largest. */
const TIE_GAP_SHARE = 1e-9;

/** An allocation, with what it was worked out from: a result stays on show while its inputs move on. */
export interface Allocation {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly names: readonly string[];
  /** The names as the functions write them, which need not be distinct. */
  readonly labels: readonly string[];
  readonly amounts: readonly number[];
}

type Figures = readonly (number | null)[];

/** What stands beside an allocation. Each part is null where the measure has none. */
export interface AllocationContext {
  readonly of: Allocation;
  /** For each unit, and then for their sum. */
  readonly errors: Figures | null;
  readonly standAlone: Figures | null;
  /** Null too where no tie makes it differ from the allocation. */
  readonly directional: Figures | null;
  readonly warnings: readonly Complaint[];
}

/** An allocation's calls, for the preview and the sheet alike. Units run down the page. */
export function allocationCalls(
  table: TableArguments,
  measure: MeasureArguments,
): Record<"allocation" | "amounts" | "errors" | "standAlone" | "directional", Call> {
  const args = (words: string): Omit<TableArguments, "options"> & MeasureArguments & { options: string } => ({
    ...table,
    ...measure,
    options: table.options(words),
  });
  return {
    allocation: callOf("RISKALLOC", args("labels down")),
    amounts: callOf("RISKALLOC", args("down")),
    errors: callOf("ALLOCSTDERR", args("down total analytic")),
    standAlone: callOf("RISKMEASURE", args("down")),
    directional: callOf("RISKALLOC", args("down directional")),
  };
}

export async function allocate(source: Source, choice: MeasureChoice, work: Work): Promise<Allocation> {
  const calls = allocationCalls(await openScenarios(source, work), measureArguments(choice));
  const rows = await preview(calls.allocation, work);
  const [labels, amounts] = [rows.map(([label]) => String(label)), rows.map(([, amount]) => Number(amount))];
  return { source, choice, names: unitNamesOf(source), labels, amounts };
}

export async function contextOf(allocation: Allocation, work: Work): Promise<AllocationContext> {
  const { source, choice, amounts } = allocation;
  const [table, measure] = [await openScenarios(source, work), measureArguments(choice)];
  const calls = allocationCalls(table, measure);
  // The allocation has shown the inputs to be sound, so a refusal means that the measure has no such figure.
  const columnOf = async (call: Call): Promise<Figures | null> =>
    (await unlessRefused(preview(call, work)))?.map(([cell]) => (typeof cell === "number" ? cell : null)) ?? null;
  const standAlone = await columnOf(calls.standAlone);
  const oneSided = await columnOf(calls.directional);
  const errors = await columnOf(calls.errors);
  const { warnings } = await findingsOf(callOf("SCENARIOINFO", { ...table, ...measure }), work);
  const rounding = TIE_GAP_SHARE * Math.max(...amounts.map(Math.abs));
  const tiesMatter = oneSided?.some((amount, k) => Math.abs((amount ?? 0) - amounts[k]) > rounding);
  return { of: allocation, errors, standAlone, directional: tiesMatter ? oneSided : null, warnings };
}

/** Adds up the units of each division, in order of first mention. */
export function byDivision(divisions: readonly string[], values: readonly number[]): Map<string, number> {
  const sums = new Map<string, number>();
  divisions.forEach((division, k) => sums.set(division, (sums.get(division) ?? 0) + values[k]));
  return sums;
}
