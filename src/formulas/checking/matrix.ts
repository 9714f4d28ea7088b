import { reportOptions } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkResultSize, checkWork, GROUP_THE_UNITS } from "../../cells/limits";
import { checkMarginal } from "../../cells/measures";
import { report } from "../../cells/results";
import { reallocationMatrix } from "../../engine/analysis/reallocation";
import { sumOf } from "../../engine/numerics/sum";
import { defineFunction } from "../definition";
import { LOSSES } from "../example-data";

export const ALLOCMATRIX = defineFunction({
  name: "ALLOCMATRIX",
  summary: "How each unit's allocation changes as each of the units grows.",
  result:
    "A report: how the row's allocation changes per proportional growth of the column's unit. It takes marginal measures only.",
  args: {
    range: scenarioRange,
    measure: oneMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: reportOptions,
  },
  example: { range: LOSSES, measure: "stdev" },
  cost: (given, { range }) => given * range.columns,
  compute({ range: { portfolio, names }, measure: { definition, measure }, options }) {
    checkMarginal(definition);
    const { rows, units } = portfolio.table;
    checkResultSize(units + 2, units + 2, GROUP_THE_UNITS);
    checkWork(rows, { sorts: 2 * units, columns: 2 * units ** 2 }, GROUP_THE_UNITS);
    const matrix = reallocationMatrix(portfolio, measure);
    const lines = matrix.map((cells, k) => ({ label: names[k], cells }));
    const total = { label: "Total", cells: names.map((_, m) => sumOf(matrix.map((row) => row[m]))) };
    return report(names, [...lines, total], options);
  },
});
