import { useCallback } from "react";
import { unlessRefused } from "../../engine/errors";
import type { FormulaName } from "../../formulas/signatures";
import { type MeasureChoice, paramOf, problemWith } from "../book/choice";
import { openScenarios } from "../book/scenarios";
import { type Source, unitNames } from "../book/source";
import { calculate, entriesUnder, numbersIn } from "../calls/calculate";
import { useResult, type Work, type WorkState } from "../work/use-work";

/** An allocation, with what it was worked out from: a result stays on show while its inputs move on. */
export interface Allocation {
  readonly source: Source;
  readonly choice: MeasureChoice;
  readonly names: readonly string[];
  /** The names as the functions write them, which need not be distinct. */
  readonly labels: readonly string[];
  readonly amounts: readonly number[];
}

/** What stands beside an allocation. Each part is null where the measure has none. */
export interface Context {
  readonly of: Allocation;
  /** For each unit, and then for their sum. */
  readonly errors: readonly (number | null)[] | null;
  readonly standAlone: readonly (number | null)[] | null;
  /** Null too where no tie makes it differ from the allocation. */
  readonly directional: readonly (number | null)[] | null;
  readonly warnings: readonly string[];
}

export async function allocate(source: Source, choice: MeasureChoice, work: Work): Promise<Allocation> {
  const { range, total, probs, options } = await openScenarios(source, work);
  const args = [range, total, choice.name, paramOf(choice), probs, options("labels")];
  const [labels, amounts] = await calculate("RISKALLOC", args, work);
  return {
    source,
    choice,
    names: unitNames(source),
    labels: labels.map(String),
    amounts: amounts.map(Number),
  };
}

export async function contextOf(allocation: Allocation, work: Work): Promise<Context> {
  const { source, choice, amounts } = allocation;
  const { range, total, probs, options } = await openScenarios(source, work);
  const measure = [choice.name, paramOf(choice), probs];
  // The allocation has shown the inputs to be sound, so a refusal means that the measure has no such figure.
  const rowOf = async (name: FormulaName, args: unknown[]): Promise<(number | null)[] | null> => {
    const grid = await unlessRefused(calculate(name, args, work));
    return grid && numbersIn(grid[0]);
  };
  const standAlone = await rowOf("RISKMEASURE", [range, ...measure, options()]);
  const oneSided = await rowOf("RISKALLOC", [range, total, ...measure, options("directional")]);
  const errors = await rowOf("ALLOCSTDERR", [range, total, ...measure, options("total")]);
  const info = await calculate("SCENARIOINFO", [range, total, ...measure, options()], work);
  const rounding = 1e-9 * Math.max(...amounts.map(Math.abs));
  const tiesMatter = oneSided?.some((amount, k) => Math.abs((amount ?? 0) - amounts[k]) > rounding);
  return {
    of: allocation,
    errors,
    standAlone,
    directional: tiesMatter ? oneSided : null,
    warnings: entriesUnder("Warning", info),
  };
}

export function useAllocation(source: Source, choice: MeasureChoice): WorkState<Allocation> {
  const task = useCallback((work: Work) => allocate(source, choice, work), [source, choice]);
  return useResult(problemWith(choice) ? null : task);
}

/** It comes after the allocation, since a standard error can take far longer. */
export function useContextOf(allocation: Allocation | undefined): WorkState<Context> {
  const task = useCallback((work: Work) => contextOf(allocation!, work), [allocation]);
  return useResult(allocation ? task : null);
}

/** Adds up the units of each division, in order of first mention. */
export function byDivision(divisions: readonly string[], values: readonly number[]): Map<string, number> {
  const sums = new Map<string, number>();
  divisions.forEach((division, k) => sums.set(division, (sums.get(division) ?? 0) + values[k]));
  return sums;
}
