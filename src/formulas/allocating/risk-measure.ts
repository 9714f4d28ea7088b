import { optionWords } from "../../cells/kinds/kind";
import { measureList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioReader } from "../../cells/kinds/tables";
import { checkResultSize, checkWork } from "../../cells/limits";
import { labelOf } from "../../cells/measures";
import { rowResult } from "../../cells/results";
import { type MeasureOutcome, outcomeOf, standAlone } from "../../engine/analysis/comparison";
import { InputError } from "../../engine/errors";
import { rankingEffort, weighingEffort } from "../../engine/measures/effort";
import { sumOf } from "../../engine/numerics/sum";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";

export const RISKMEASURE = defineFunction({
  name: "RISKMEASURE",
  summary: "The risk of each column on its own, with no credit for diversification.",
  result:
    "A number for each column, or a blank where a column has none. With the option `sum`, the measure of the row sums alone.",
  args: {
    range: scenarioReader(),
    measure: measureList,
    param: measureParameters,
    probs: probabilityColumn,
    options: optionWords('"labels", "total", or "sum" to measure only the sum of the columns'),
  },
  example: { range: LOSSES, measure: "tvar", param: 0.8, options: "labels total" },
  cost: allocations(3),
  compute({ range, measure: choices, options: words }) {
    const options = new Set(words);
    const onlySum = options.has("sum");
    if (onlySum) options.delete("total");
    const columnsApart = !onlySum && !options.has("total");
    const { portfolio, names } = range({ columnsApart });
    const measures = choices.map(({ measure }) => measure);
    const columns = onlySum ? 1 : portfolio.units;
    const remedy = "Ask for fewer measures or columns in one formula.";
    checkResultSize(measures.length, columns, remedy);
    const ranking = measures.reduce((most, measure) => Math.max(most, rankingEffort(measure)), 0);
    const sorts = columns * (ranking + sumOf(measures.map(weighingEffort)));
    checkWork(portfolio.total.rows, { sorts, columns: 4 * columns }, remedy);

    const ofSum = (): MeasureOutcome[] => measures.map((measure) => outcomeOf(measure, portfolio.total));
    const outcomes = columns === 1 ? [ofSum()] : standAlone(portfolio, measures);
    if (options.has("total")) outcomes.push(ofSum());
    const lines = choices.map((choice, k) => {
      const row = outcomes.map((column) => column[k]);
      if (row.every((outcome) => outcome instanceof InputError)) throw row[0];
      const cells = row.map((outcome) => (typeof outcome === "number" ? outcome : ""));
      return { label: labelOf(choice), cells: cells.slice(0, columns), total: cells[columns] };
    });
    return rowResult(onlySum ? ["Total"] : names, lines, options);
  },
});
