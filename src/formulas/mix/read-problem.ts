import type { Block } from "../../cells/block";
import { numberPerUnit, optional, plainCells } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { scenarioTable } from "../../cells/kinds/tables";
import { checkWork, GROUP_THE_UNITS } from "../../cells/limits";
import type { Choice } from "../../cells/measures";
import { quoted } from "../../cells/messages";
import type { Scenarios } from "../../cells/scenarios";
import { forEachUnit, inOrderOf, unitsOf, type UnitValues } from "../../cells/unit-values";
import { faultAt, InputError, shown } from "../../engine/errors";
import { LONE_STEPS, MANY_UNITS } from "../../engine/mix/cutting-planes";
import { arg, fn, say } from "../../engine/faults";
import { MOST_MIX_UNITS, type MixProblem } from "../../engine/mix/mix-problem";
import { LOSSES } from "../example-data";
import { readLimits } from "./limits";

/** The arguments that BESTMIX and MIXFRONTIER start with. */
export const MIX_ARGUMENTS = {
  range: scenarioTable(undefined, { probs: "probs" }),
  profit: numberPerUnit("Each unit's expected profit at its present size, under the units' names if you wish."),
  lower: numberPerUnit("The smallest scale allowed, where 1 is today's size: one number, or one for each unit."),
  upper: numberPerUnit("The largest scale allowed, such as 1.5: one number, or one for each unit."),
  measure: { ...oneMeasure, help: 'The name of a convex risk measure, such as "xtvar", "tvar", "stdev" or "wang".' },
  param: measureParameters,
};

export const mixLimits = optional(
  plainCells(
    'A table with a column for each unit concerned, Relation ("at most", "at least" or "exactly") and Amount. Each row holds the sum of its cells times the scales to that amount.',
  ),
);

export const MIX_EXAMPLE = { range: LOSSES, profit: [[2, 3, 4]], lower: 0.5, upper: 1.5, measure: "xtvar", param: 0.8 };

/** Beyond this, a bound's rounding is no longer small beside today's book. */
const LARGEST_SCALE = 1e12;

interface MixInputs {
  readonly range: Scenarios;
  readonly profit: UnitValues;
  readonly lower: UnitValues;
  readonly upper: UnitValues;
  readonly measure: Choice;
  readonly limits: Block | undefined;
}

/** `solves` is the work to come, as a multiple of finding one best mix. */
export function readMixProblem(inputs: MixInputs, solves: number): MixProblem {
  const { portfolio, names, range } = inputs.range;
  if (portfolio.units > MOST_MIX_UNITS) {
    const cause = `${portfolio.units} units are past the limit of ${MOST_MIX_UNITS} for a best mix.`;
    throw new InputError({ code: "limit", place: arg("range"), cause, remedies: [GROUP_THE_UNITS] });
  }
  const measure = convexMeasure(inputs.measure);
  const units = unitsOf(range);
  const profit = inOrderOf(inputs.profit, units);
  const [lower, upper] = [inputs.lower, inputs.upper].map((given) => {
    const scales = forEachUnit(given, units);
    const huge = scales.find((scale) => Math.abs(scale) > LARGEST_SCALE);
    if (huge === undefined) return scales;
    throw faultAt(given.argument, `${shown(huge)} is too large for a scale.`, "For no bound, 1000000 will do.");
  });
  const crossed = lower.findIndex((least, j) => least > upper[j]);
  if (crossed >= 0) {
    const cause = say`${shown(lower[crossed])} for ${quoted(names[crossed])} is above its ${arg("upper")}, ${shown(upper[crossed])}.`;
    throw faultAt("lower", cause, "Lower the one, or raise the other.");
  }
  const limits = inputs.limits ? readLimits(inputs.limits, names, { lower, upper }) : [];

  // A search takes about this many allocations. A measure of the tail sorts and sums only the tail.
  const rounds = solves * (50 + 2 * portfolio.units + (portfolio.units >= MANY_UNITS ? LONE_STEPS : 0));
  const share = Math.min(1, 0.1 + (measure.hints?.reach ?? 1));
  const remedy = say`Use fewer scenarios, or group the units with ${fn("GROUPUNITS")}.`;
  checkWork(
    portfolio.table.rows,
    { sorts: (rounds * share) / 3, columns: rounds * portfolio.units * (0.8 + share) },
    remedy,
  );
  return { portfolio, measure, profit, lower, upper, limits };
}

function convexMeasure({ definition, measure }: Choice): Choice["measure"] {
  if (measure.distortion?.concave ?? definition.convex) return measure;
  const nearest = definition.countsMean ? "tvar" : "xtvar";
  throw new InputError({
    code: "not-convex",
    place: arg("measure"),
    cause: `${definition.name} is not a convex measure that grows with the book, so no mix could be shown to be the best.`,
    remedies: [`Use ${nearest}.`, say`${fn("CALIBRATERISK")} finds the level at which it gives today's figure.`],
  });
}
