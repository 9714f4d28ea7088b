import type { Portfolio } from "../scenarios/portfolio";
import type { Total } from "../scenarios/total";
import type { Weights } from "../scenarios/weights";
import type { Domain, Parameter } from "./parameters";

/** Parameter values, left to right: one row, or one for each line of a table. */
export type ParameterRows = readonly (readonly number[])[];

/** What the catalogue says of a measure. The pane, the help and the reference are built from it. */
export interface Description {
  /** What a formula calls it. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly title: string;
  /** One plain sentence on what it measures. */
  readonly summary: string;
  /** g(s) for a distortion, and the measure of the total Y for the rest. */
  readonly formula: string;
  readonly source?: string;
  /** Rarely used outside its paper. */
  readonly rare?: boolean;
  readonly parameters: readonly Parameter[];
  /** Takes a table, with a column for each parameter. */
  readonly tabular?: boolean;
  /** Sensible parameters to start from. Amounts suit a book whose mean total is about 50. */
  readonly example: ParameterRows;
}

/** A distortion g of the exceedance probability s: it rises from g(0) = 0 to g(1) = 1. */
export interface Distortion {
  readonly g: (s: number) => number;
  /** A concave g gives a coherent measure. */
  readonly concave: boolean;
  /** g′(1), from the left. */
  readonly slopeAtOne: number;
  /** g is 1 from this s on, so that only this much of the tail need be ranked. */
  readonly reach: number;
  /** The values of s at which the slope of g jumps. */
  readonly kinks: readonly number[];
  readonly hints?: Omit<SpeedHints, "reach">;
}

export interface DistortionDefinition extends Description {
  /** Each value is within its domain. Throws an InputError if they do not fit together. */
  distortion(rows: ParameterRows): Distortion;
}

/** What lets measures share work, and lets that work be estimated. No result depends on them. */
export interface SpeedHints {
  /** How much of the worst probability the measure ranks. A list of measures sorts once, for the widest. */
  readonly reach?: number;
  /** Set if the measure is the mean of that much of the worst probability. A list of these shares one pass. */
  readonly tailMean?: number;
  /** What weighing ranked totals costs, in whole sorts, where that is not the usual third of one. */
  readonly effort?: number;
}

/** A risk measure whose parameters are set. */
export interface Measure {
  /** The measure of a total, from its definition and without the weights, so that each can check the other. */
  value(total: Total): number;
  /** The scenario weights whose product with the table is the allocation. */
  weights(total: Total): Weights;

  /** The distortion, if the measure is one. */
  readonly distortion?: Distortion;
  readonly hints?: SpeedHints;
  /** The rows that make one draw, for a measure of a time series. */
  readonly drawLength?: number;
  /** Set for a measure that conditions on Y = VaR. */
  readonly conditioning?: {
    readonly level: number;
    /** The measure, with `quantile` in place of the total's own VaR. */
    valueGiven(total: Total, quantile: number): number;
  };
  /** The total at which the weights jump, if that is set by an amount and not by rank. */
  threshold?(total: Total): number;
  /** The measure to apply when the book of this total grows, if a parameter grows with it. */
  anchoredTo?(total: Total): Measure;
  /** Gives a column's influence values. Without it, or if it gives null, standard errors are bootstrapped. */
  influence?(total: Total): Influence | null;
  /** The same, but used only under the option `analytic`, since saved workbooks hold the bootstrap's errors. */
  optionalInfluence?(total: Total): Influence | null;
  /**
   * The second derivatives in the units' sizes, a row for each unit. Without it, or if it gives null, they are
   * differenced on a smooth table and are 0 on an exact one, so a measure that curves there must have it.
   */
  hessian?(portfolio: Portfolio): Float64Array[] | null;
}

/**
 * Each scenario's effect on a unit's allocation per unit of probability, up to a constant. It is given the unit's
 * column less its mean, and that mean.
 */
export type Influence = (column: Float64Array, mean: number) => Float64Array;

export interface MeasureDefinition extends Description {
  /** Whether the allocation is the derivative of the measure in each unit's size. */
  readonly marginal: boolean;
  /** Whether it is convex in the units' sizes, whatever its parameters. A distortion is if its g is concave. */
  readonly convex?: boolean;
  /** Whether it includes the expected loss, which is then no capital. */
  readonly countsMean?: boolean;
  /** Whether it has Cherny and Orlov's directional contribution. */
  readonly directional?: boolean;
  /** Its level sets how cautious it is, and marks no quantile of the total. */
  readonly levelIsNoQuantile?: boolean;
  /** Each value is within its domain. Throws an InputError if they do not fit together. */
  measure(rows: ParameterRows): Measure;
  /** The first parameter at which the measure is `target`, where a search of its domain would not do. */
  solve?(total: Total, target: number): number;
  /** The first parameter's domain, where the total or the other parameters narrow it. */
  domain?(total: Total, others: readonly number[]): Domain;
}
