import { numbersBlock, tableBlock, yearsBlock } from "../arrays";
import { gridFrom, reportFrom, rowsFrom } from "../call";
import type { Settings } from "./allocating";
import type { Correlations, ProgrammeSettings, Treaty } from "./tables";

/** Each has a number for each unit. */
export interface TreatyAllocation {
  readonly gross: number[];
  readonly net: number[];
  readonly capitalRelief: number[];
  readonly expectedRecovery: number[];
  readonly netCost: number[];
  readonly marginalNet: number[];
}

export interface ChangeSettings extends Omit<Settings, "probs"> {
  readonly probsBefore?: ArrayLike<number>;
  readonly probsAfter?: ArrayLike<number>;
  /** Each unit's volume now over its volume then, or one number for all. */
  readonly growth?: number | readonly number[];
}

/** Each has an entry for each unit. The six steps lead from `before` to `after`. */
export interface AllocationChange {
  readonly before: number[];
  readonly closedUnits: number[];
  readonly volume: number[];
  readonly mean: number[];
  readonly shape: number[];
  readonly dependenceAndNoise: number[];
  readonly newUnits: number[];
  readonly after: number[];
  readonly standardError: number[];
  readonly isReal: boolean[];
}

/** A statistic to be met: either its `target`, or a `factor` times today's value. */
export interface Stress {
  readonly statistic: "mean" | "chance" | "var" | "tvar";
  /** The units whose sum is stressed, counted from 0. By default, all. */
  readonly covers?: readonly number[];
  /** The amount for `chance`, and the level for `var` and `tvar`. */
  readonly at?: number;
  readonly target?: number;
  readonly factor?: number;
}

export interface StressSettings extends Pick<Settings, "probs" | "options"> {
  readonly stresses: readonly Stress[];
}

/** Holds the sum of each unit's scale times its weight to an amount. */
export interface Limit {
  readonly weights: readonly number[];
  readonly relation: "<=" | ">=" | "=";
  readonly amount: number;
}

export interface MixSettings extends Settings {
  readonly profit: readonly number[];
  /** Bounds on the scales: one number, or one for each unit. */
  readonly lower: number | readonly number[];
  readonly upper: number | readonly number[];
  readonly limits?: readonly Limit[];
}

export interface Mix {
  readonly scales: number[];
  readonly profit: number;
  readonly capital: number;
}

export interface BestMix extends Mix {
  readonly allocation: number[];
  /** The rise in the best profit for each unit of capital more. Null where the report shows none. */
  readonly priceOfCapital: number | null;
}

/** What a programme costs and saves each unit. `years` is as for `treatyLoss`. As TREATYALLOC. */
export function allocateTreaties(
  years: number | readonly ArrayLike<number>[],
  settings: Settings & ProgrammeSettings & { readonly treaties: readonly Treaty[] },
): TreatyAllocation {
  const { numbers } = reportFrom("TREATYALLOC", { range: yearsBlock(years) }, settings);
  return {
    gross: numbers("Gross"),
    net: numbers("Net"),
    capitalRelief: numbers("Capital relief"),
    expectedRecovery: numbers("Expected recovery"),
    netCost: numbers("Net cost"),
    marginalNet: numbers("Marginal net"),
  };
}

/** Why an allocation moved between two runs, whose units are matched by position. As ALLOCCHANGE. */
export function explainChange(
  before: readonly ArrayLike<number>[],
  after: readonly ArrayLike<number>[],
  settings: ChangeSettings,
): AllocationChange {
  const tables = { before: tableBlock("before", before), after: tableBlock("after", after) };
  const { numbers, cells } = reportFrom("ALLOCCHANGE", tables, settings);
  return {
    before: numbers("Before"),
    closedUnits: numbers("Closed units"),
    volume: numbers("Volume"),
    mean: numbers("Mean"),
    shape: numbers("Shape"),
    dependenceAndNoise: numbers("Dependence and noise"),
    newUnits: numbers("New units"),
    after: numbers("After"),
    standardError: numbers("Standard error"),
    isReal: cells("Verdict").map((verdict) => verdict === "Real"),
  };
}

/** The nearest probabilities that meet every stress, to be given as `probs`. As STRESSPROBS. */
export function stressProbabilities(scenarios: readonly ArrayLike<number>[], settings: StressSettings): number[] {
  return rowsFrom("STRESSPROBS", { range: tableBlock("range", scenarios) }, settings).flat();
}

/** The scales with the most profit at a target measure, which is by default today's. As BESTMIX. */
export function bestMix(
  scenarios: readonly ArrayLike<number>[],
  settings: MixSettings & { readonly target?: number },
): BestMix {
  const { numbers, total } = reportFrom("BESTMIX", { range: tableBlock("range", scenarios) }, settings);
  return {
    scales: numbers("Scale"),
    profit: total("Profit")!,
    capital: total("Allocation")!,
    allocation: numbers("Allocation"),
    priceOfCapital: total("Price of capital"),
  };
}

/** The best mixes at evenly spaced capital. As MIXFRONTIER. */
export function mixFrontier(
  scenarios: readonly ArrayLike<number>[],
  settings: MixSettings & { readonly points?: number },
): Mix[] {
  const rows = gridFrom("MIXFRONTIER", { range: tableBlock("range", scenarios) }, settings).slice(1) as number[][];
  return rows.map(([capital, profit, ...scales]) => ({ scales, profit, capital }));
}

/** Each unit's part of the standard formula's capital, from its stand-alone capital. As CORRALLOC. */
export function allocateByCorrelation(
  capital: readonly number[],
  settings: { readonly correlations: Correlations; readonly allocated?: number },
): number[] {
  return reportFrom("CORRALLOC", { capital: numbersBlock("capital", capital) }, settings).numbers("Allocated");
}
