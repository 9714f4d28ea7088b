import { checkResultSize, checkWork } from "../../cells/limits";
import { checkMarginal, onlyChoice, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { report } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { reallocation } from "../../engine/analysis/reallocation";
import { sumOf } from "../../engine/numerics/sum";
import type { Formula } from "../formula";

export const ALLOCMATRIX: Formula<"ALLOCMATRIX"> = (args, { rankings }) => {
  const { definition, measure } = onlyChoice(readMeasures(args.measure, args.param));
  checkMarginal(definition);
  const options = readOptions(args.options);
  const { portfolio, names } = readScenarios(args, options, { rankings });
  const { rows, units } = portfolio.table;
  const remedy = "Group the units with GROUPUNITS first.";
  checkResultSize(units + 2, units + 2, remedy);
  checkWork(rows, { sorts: 2 * units, columns: 2 * units ** 2 }, remedy);
  const matrix = reallocation(portfolio, measure);
  const lines = matrix.map((cells, k) => ({ label: names[k], cells }));
  return report(
    names,
    [...lines, { label: "Total", cells: names.map((_, m) => sumOf(matrix.map((row) => row[m]))) }],
    options,
  );
};
