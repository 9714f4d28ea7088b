import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { rowResult } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { type Outcome, outcomeOf, standAlone } from "../../engine/analysis/comparison";
import { InputError } from "../../engine/errors";
import type { Formula } from "../formula";

export const RISKMEASURE: Formula<"RISKMEASURE"> = (args, { rankings }) => {
  const choices = readMeasures(args.measure, args.param);
  const options = new Set(readOptions(args.options, ["sum"]));
  const onlySum = options.has("sum");
  if (onlySum) options.delete("total");
  const columnsApart = !onlySum && !options.has("total");
  const { portfolio, names } = readScenarios(args, options, { rankings, columnsApart });
  const measures = choices.map(({ measure }) => measure);
  const columns = onlySum ? 1 : portfolio.units;
  const remedy = "Ask for fewer measures or columns in one formula.";
  checkResultSize(measures.length, columns, remedy);
  checkWork(portfolio.total.rows, { sorts: columns * (1 + measures.length / 2) }, remedy);

  const ofSum = (): Outcome[] => measures.map((measure) => outcomeOf(measure, portfolio.total));
  const outcomes = columns === 1 ? [ofSum()] : standAlone(portfolio, measures);
  if (options.has("total")) outcomes.push(ofSum());
  const lines = choices.map((choice, k) => {
    const row = outcomes.map((column) => column[k]);
    if (row.every((outcome) => outcome instanceof InputError)) throw row[0];
    const cells = row.map((outcome) => (typeof outcome === "number" ? outcome : ""));
    return { label: labelOf(choice), cells: cells.slice(0, columns), total: cells[columns] };
  });
  return rowResult(onlySum ? ["Total"] : names, lines, options);
};
