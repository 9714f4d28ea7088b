import type { Grid } from "../../cells/cell";
import { type Kind, oneNumber, optional } from "../../cells/kinds/kind";
import { checkWork, GROUP_THE_UNITS, timesWithinLimit, type WorkEstimate } from "../../cells/limits";
import type { Options } from "../../cells/options";
import { report } from "../../cells/results";
import { type Check, FEWEST_CHECK_SAMPLES } from "../../engine/analysis/check";
import { faultAt, shown } from "../../engine/errors";
import type { Portfolio } from "../../engine/scenarios/portfolio";

const USUAL_STEP = 0.01;
/** Below this, rounding swamps the differences and any figure would pass. */
const SMALLEST_STEP = 1e-8;

const stepSize = optional(oneNumber("The share by which each unit is grown and shrunk. The default is 0.01."));

export const checkStep: Kind<number, true> = {
  ...stepSize,
  read(block, argument, call) {
    const step = stepSize.read(block, argument, call) ?? USUAL_STEP;
    if (step >= SMALLEST_STEP && step < 1) return step;
    throw faultAt(
      argument,
      `${shown(step)} is not a share from ${SMALLEST_STEP} to below 1.`,
      "Type 0.01 to resize each unit by 1%.",
    );
  },
};

/** Refuses a check that would take minutes, given the work of one value. Returns how many resamples time allows. */
export function budgetCheck({ table }: Portfolio, { sorts, columns = 0 }: WorkEstimate): number {
  const differences = (count: number): WorkEstimate => ({
    sorts: count * table.units * sorts,
    columns: count * table.units * columns,
  });
  // Each unit takes two values, and two more if totals tie or its gap is wide.
  checkWork(table.rows, differences(2.5), GROUP_THE_UNITS);
  return Math.max(FEWEST_CHECK_SAMPLES / 2, timesWithinLimit(table.rows, differences(2)));
}

export function checkReport(names: readonly string[], check: Check, options: Options): Grid {
  const lines = [
    { label: "Allocation", cells: check.allocation },
    { label: "Shrink", cells: check.shrink },
    { label: "Grow", cells: check.grow },
    { label: "Central", cells: check.central },
    { label: "Gap", cells: check.gap },
    { label: "Verdict", cells: check.verdicts },
  ];
  return report(names, lines, options);
}
