import { reportOptions } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkResultSize, checkWork, GROUP_THE_UNITS, type WorkEstimate } from "../../cells/limits";
import { checkMarginal } from "../../cells/measures";
import { report } from "../../cells/results";
import { reallocationMatrix } from "../../engine/analysis/reallocation";
import type { Measure } from "../../engine/measures/definition";
import { rankingEffort } from "../../engine/measures/effort";
import { sumOf } from "../../engine/numerics/sum";
import type { Portfolio } from "../../engine/scenarios/portfolio";
import { defineFunction } from "../definition";
import { LOSSES } from "../example-data";

function matrixWork({ units, total }: Portfolio, measure: Measure): WorkEstimate {
  // A moment's second derivatives take one pass over the pairs of units. Those of the rest are 0 on an exact table.
  if (measure.hessian && rankingEffort(measure) === 0) return { sorts: 2, columns: 0.5 * units ** 2 };
  return total.smooth ? { sorts: 1.2 * units, columns: units ** 2 } : { sorts: 1, columns: units };
}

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
    checkWork(rows, matrixWork(portfolio, measure), GROUP_THE_UNITS);
    const matrix = reallocationMatrix(portfolio, measure);
    const lines = matrix.map((cells, k) => ({ label: names[k], cells }));
    const total = { label: "Total", cells: names.map((_, m) => sumOf(matrix.map((row) => row[m]))) };
    return report(names, [...lines, total], options);
  },
});
