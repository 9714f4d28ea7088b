import { columnBlock, tableBlock, yearsBlock } from "../arrays";
import { rowsFrom } from "../call";

export type Family = "normal" | "lognormal" | "gamma" | "pareto";

export interface QuantileSettings {
  /** Each unit's mean. */
  readonly means: readonly number[];
  /** Each unit's standard deviation, or under the option `cv` its multiple of the mean. */
  readonly deviations: readonly number[];
  /** One for all units, or one for each. */
  readonly families: Family | readonly Family[];
  /** The number of scenarios. */
  readonly count: number;
  readonly options?: readonly string[];
}

/** One number for every pair of units, or a symmetric matrix. */
export type Correlations = number | readonly (readonly number[])[];

export interface JoinSettings {
  /** Rank correlations. */
  readonly correlations: Correlations;
  /** The degrees of freedom of a t copula. By default the copula is Gaussian. */
  readonly df?: number;
  readonly seed?: number;
  /** A label for each unit. Units with one label keep their rows together, and the matrix is then by label. */
  readonly blocks?: readonly (string | number)[];
  readonly options?: readonly string[];
}

export interface SimulateSettings {
  /** How many times each event is expected in a year. */
  readonly rates: ArrayLike<number>;
  readonly yearCount: number;
  /** With `maxima`, the standard deviation of each event's total. */
  readonly deviations?: ArrayLike<number>;
  readonly maxima?: ArrayLike<number>;
  readonly seed?: number;
}

/** A treaty as it is signed. Each key is a column of the worksheet's table. `Infinity` is unlimited. */
export interface Treaty {
  readonly per: "event" | "year";
  readonly attach: number;
  readonly limit?: number;
  readonly exhaust?: number;
  readonly name?: string;
  /** The units covered, counted from 0. By default, all. */
  readonly covers?: readonly number[];
  readonly basis?: "amount" | "quantile" | "mean";
  readonly share?: number;
  readonly franchise?: number;
  readonly aggDeductible?: number;
  readonly aggLimit?: number;
  readonly reinstatements?: number;
  readonly reinstatementRate?: number | readonly number[];
  readonly premium?: number;
  readonly inuring?: number;
}

export interface ProgrammeSettings {
  /** A row for each occurrence: its year, from 1, and then a loss for each unit. */
  readonly events?: readonly ArrayLike<number>[];
  readonly treaties?: readonly Treaty[];
  /** Each year's probability. By default they are equal. */
  readonly probs?: ArrayLike<number>;
  readonly options?: readonly string[];
}

export interface TreatyLossSettings extends ProgrammeSettings {
  /** By default, `net`. */
  readonly show?: "net" | "gross" | "recoveries" | "reinstatements";
}

/** Sorted scenarios for units of a given mean and deviation, to be joined. As QUANTILETABLE. */
export function quantileTable(settings: QuantileSettings): number[][] {
  return rowsFrom("QUANTILETABLE", {}, settings);
}

/** The same losses, with each unit's in a new order that gives the correlations. As JOINSCENARIOS. */
export function joinScenarios(scenarios: readonly ArrayLike<number>[], settings: JoinSettings): number[][] {
  return rowsFrom("JOINSCENARIOS", { range: tableBlock("range", scenarios) }, settings);
}

/** A row for each simulated occurrence, year first, from a row of losses for each possible event. As SIMULATEEVENTS. */
export function simulateEvents(losses: readonly ArrayLike<number>[], settings: SimulateSettings): number[][] {
  return rowsFrom("SIMULATEEVENTS", { losses: tableBlock("losses", losses) }, settings, { deviations: columnBlock });
}

/** A row for each year after the treaties. `years` is each year's losses other than events, or just the number of years. As TREATYLOSS. */
export function treatyLoss(years: number | readonly ArrayLike<number>[], settings: TreatyLossSettings): number[][] {
  return rowsFrom("TREATYLOSS", { range: yearsBlock(years) }, settings);
}
