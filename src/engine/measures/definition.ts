import type { Parameter } from "./parameters";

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
}

export interface DistortionDefinition extends Description {
  /** Each value is within its domain. Throws an InputError if they do not fit together. */
  distortion(rows: ParameterRows): Distortion;
}
