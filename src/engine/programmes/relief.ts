import type { Measure } from "../measures/definition";

/** Relief below this share of the gross measure is rounding, and has no price. */
const LEAST_RELIEF = 1e-9;

/** A measure, and whether adding a constant to every loss adds to it. */
export interface CapitalMeasure {
  readonly measure: Measure;
  readonly countsMean: boolean;
}

/** The fall in the measure, less any part of it that is the fall in the mean: that is already in the net cost. */
export function capitalRelief({ countsMean }: CapitalMeasure, fallInMeasure: number, fallInMean: number): number {
  return countsMean ? fallInMeasure - fallInMean : fallInMeasure;
}

export function costOfRelief(netCost: number, relief: number, grossMeasure: number): number | null {
  return relief > LEAST_RELIEF * Math.abs(grossMeasure) ? netCost / relief : null;
}
