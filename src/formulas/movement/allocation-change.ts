import { numberPerUnit, optional, optionWords, plainCells } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { scenarioTable } from "../../cells/kinds/tables";
import { checkWork, counted } from "../../cells/limits";
import { report } from "../../cells/results";
import type { Scenarios } from "../../cells/scenarios";
import { influenceOn } from "../../engine/analysis/standard-errors";
import { faultAt } from "../../engine/errors";
import { arg, opt, say } from "../../engine/faults";
import type { Measure } from "../../engine/measures/definition";
import { changeErrors, realChanges } from "../../engine/movement/noise";
import { MOVEMENT_STEPS } from "../../engine/movement/step-names";
import { traceMovement } from "../../engine/movement/steps";
import { drawStarts } from "../../engine/scenarios/resampling";
import { shifted } from "../../engine/scenarios/table";
import { errorsWork } from "../checking/errors-work";
import { allocations, defineFunction } from "../definition";
import { INSCO_ROWS, LOSSES } from "../example-data";
import { growthOfEach, matchUnits } from "./match-units";

const probabilitiesOf = (table: string): string =>
  `A column with the probability of each scenario of ${table}. Leave it out if all are equally likely.`;

/** Refuses a table that can give no standard error, or whose errors would take minutes. */
function checkRun({ portfolio, range }: Scenarios, measure: Measure): void {
  const { total, units } = portfolio;
  if (drawStarts(total, measure.drawLength).length <= 2) {
    throw faultAt(range.argument, "a standard error needs two or more independent scenarios.", "Give more rows.");
  }
  const { sorts, columns } = errorsWork(portfolio, influenceOn(total, measure, true), measure);
  const remedy = "Choose a distortion such as tvar, which needs no resampling, or give fewer units.";
  checkWork(total.rows, { sorts: 2 * (sorts + units + MOVEMENT_STEPS.length), columns: 2 * columns }, remedy);
}

function checkPaired(before: Scenarios, after: Scenarios): void {
  const [old, now] = [before, after].map(({ filled }) => filled.kept?.length ?? filled.dataRows);
  if (old === now) return;
  throw faultAt(
    "after",
    say`there are ${counted(now)} rows, but ${arg("before")} has ${counted(old)}, and paired runs have the same rows.`,
    say`If the runs drew their own random numbers, remove ${opt("paired")}.`,
  );
}

export const ALLOCCHANGE = defineFunction({
  name: "ALLOCCHANGE",
  summary:
    "Why an allocation moved between two runs of a model, step by step, and whether the change is more than noise.",
  result: `A report: \`Before\`, ${MOVEMENT_STEPS.map((step) => `\`${step}\``).join(", ")}, \`After\`, \`Change\`, \`Standard error\` and \`Verdict\`.`,
  args: {
    before: scenarioTable("The earlier run's scenario table, or its handle.", { probs: "probsBefore" }),
    after: scenarioTable("The later run's scenario table, or its handle. Units are matched by name.", {
      probs: "probsAfter",
    }),
    measure: oneMeasure,
    param: measureParameters,
    probsBefore: optional(plainCells(probabilitiesOf("before"))),
    probsAfter: optional(plainCells(probabilitiesOf("after"))),
    options: optionWords('"down", or "paired" if both runs used the same random numbers'),
    growth: optional(
      numberPerUnit(
        "New volume over old, such as 1.1 for 10% more premium: one number, or one for each unit in both tables.",
      ),
    ),
  },
  example: {
    before: LOSSES,
    after: { name: "Later", cells: [["A", "B", "C"], ...INSCO_ROWS.map(([a, b, c]) => [a, b + 2, 1.5 * c])] },
    measure: "tvar",
    param: 0.7,
    options: "paired",
    growth: [[1, 1, 1.25]],
  },
  cost: allocations(200),
  compute({ before, after, measure: { measure }, options, growth }) {
    const matching = matchUnits(before, after);
    const factors = growth && growthOfEach(growth, matching, after.range.headerRow >= 0);
    if (options.has("paired")) checkPaired(before, after);
    const runs = { before: before.portfolio, after: after.portfolio, pairs: matching.pairs };
    for (const run of [before, after]) checkRun(run, measure);
    const movement = traceMovement(runs, measure, factors);
    const errors = changeErrors(runs, measure, options.has("paired"));
    const verdicts = realChanges(movement, errors).map((isReal) => (isReal ? "Real" : "Within noise"));
    const steps = MOVEMENT_STEPS.map((label, k) => ({
      label,
      cells: label === "Volume" && !factors ? matching.names.map(() => "") : movement.steps[k],
    }));
    const lines = [
      { label: "Before", cells: movement.before },
      ...steps,
      { label: "After", cells: movement.after },
      { label: "Change", cells: shifted(movement.after, -1, movement.before) },
      { label: "Standard error", cells: errors.slice(0, -1), total: errors.at(-1) },
      { label: "Verdict", cells: verdicts.slice(0, -1), total: verdicts.at(-1) },
    ];
    return report(matching.names, lines, options);
  },
});
