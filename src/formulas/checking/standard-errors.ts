import { optionWords } from "../../cells/kinds/kind";
import { measureList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf } from "../../cells/measures";
import { rowResult } from "../../cells/results";
import { influenceOn, standardErrors } from "../../engine/analysis/standard-errors";
import { opt, say } from "../../engine/faults";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { errorsWork } from "./errors-work";

export const ALLOCSTDERR = defineFunction({
  name: "ALLOCSTDERR",
  summary:
    "The standard error of each unit's allocation: how far it is likely to move in another run of the simulation.",
  result: "A number for each unit. With the option `total`, the last is the error of the sum.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    measure: measureList,
    param: measureParameters,
    probs: probabilityColumn,
    options: optionWords('"total", "samples=10" for years of ten rows, or "analytic" for quick errors of VaR'),
  },
  example: { range: LOSSES, measure: "wang", param: 0.5, options: "labels total" },
  cost: allocations(100),
  compute({ range: { portfolio, names }, measure: choices, options }) {
    const { total, units } = portfolio;
    const remedy =
      "Ask for fewer measures or units at a time, or choose a distortion such as tvar, which needs no resampling.";
    checkResultSize(choices.length, units, remedy);
    const lines = choices.map((choice) => {
      const influence = influenceOn(total, choice.measure, options.has("analytic"));
      const { sorts, columns } = errorsWork(portfolio, influence, choice.measure);
      const hasFormula = !influence && choice.measure.optionalInfluence && !options.has("analytic");
      const work = { sorts: sorts * choices.length, columns: columns * choices.length };
      checkWork(total.rows, work, hasFormula ? say`Add the option ${opt("analytic")}, or use fewer units.` : remedy);
      const errors = standardErrors(portfolio, choice.measure, influence);
      return { label: labelOf(choice), cells: errors.slice(0, -1), total: errors[units] };
    });
    return rowResult(names, lines, options);
  },
});
