import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { rowResult } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { BOOTSTRAP_SAMPLES, standardErrors } from "../../engine/analysis/standard-errors";
import type { Formula } from "../formula";

export const ALLOCSTDERR: Formula<"ALLOCSTDERR"> = (args, { rankings }) => {
  const choices = readMeasures(args.measure, args.param);
  const options = readOptions(args.options, ["added"]);
  const { portfolio, names } = readScenarios(args, options, { rankings });
  const { total, units } = portfolio;
  const remedy =
    "Ask for fewer measures or units at a time, or choose a distortion such as tvar, which needs no resampling.";
  checkResultSize(choices.length, units, remedy);
  const lines = choices.map((choice) => {
    const influence = choice.measure.influence?.(total) ?? null;
    const work = influence
      ? { sorts: units, columns: 0 }
      : { sorts: BOOTSTRAP_SAMPLES / 2, columns: 3 * BOOTSTRAP_SAMPLES * units };
    checkWork(total.rows, { sorts: work.sorts * choices.length, columns: work.columns * choices.length }, remedy);
    const errors = standardErrors(portfolio, choice.measure, influence);
    return { label: labelOf(choice), cells: errors.slice(0, -1), total: errors[units] };
  });
  return rowResult(names, lines, options);
};
