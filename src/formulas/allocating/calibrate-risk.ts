import { oneNumber, readingOptions } from "../../cells/kinds/kind";
import { measureNames, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, wholeBook } from "../../cells/kinds/tables";
import { checkWork } from "../../cells/limits";
import { pairWithRows, readParameterRow } from "../../cells/parameters";
import { calibrateMeasure } from "../../engine/analysis/calibrate";
import { faultAt } from "../../engine/errors";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";

/** A search weighs the same ranking about a dozen times. */
const SORTS_PER_SEARCH = 2.5;

export const CALIBRATERISK = defineFunction({
  name: "CALIBRATERISK",
  summary:
    "The parameter at which a risk measure equals a target amount, such as the TVaR level that matches your capital.",
  result:
    "The first parameter, or a column of them for a column of measures. Of several solutions it is the least cautious. For `var`, `xvar` and `bodoff` it is the chance of a total no larger than the target implies. `epd`, `xtvaramount` and `blockminvar` move in steps, so the target must be one of the steps.",
  args: {
    total: wholeBook,
    measure: measureNames,
    target: oneNumber("The amount that the measure should equal."),
    param: {
      ...measureParameters,
      help: "The measure's other parameters, if it has more than the one being solved for.",
    },
    probs: probabilityColumn,
    options: readingOptions,
  },
  example: { total: LOSSES, measure: [["wang"], ["tvar"], ["var"]], target: 60 },
  cost: allocations(10),
  compute({ total: { portfolio }, measure, target, param }) {
    const unfit = measure.find(({ parameters, tabular }) => tabular || parameters.length === 0);
    if (unfit)
      throw faultAt(
        "measure",
        `${unfit.name} has no single parameter to solve for.`,
        "Choose one such as tvar or wang.",
      );
    const searches = pairWithRows(measure, param ?? null).map(([definition, [row]]) => ({
      definition,
      others: readParameterRow(definition.name, definition.parameters.slice(1), row),
    }));
    const { total } = portfolio;
    checkWork(total.rows, { sorts: SORTS_PER_SEARCH * searches.length }, "Calibrate fewer measures in one formula.");
    return searches.map(({ definition, others }) => {
      const solution = calibrateMeasure(definition, total, target, others);
      return [solution === Infinity ? "max" : solution];
    });
  },
});
