import { checkResultSize, checkWork } from "../../cells/limits";
import { checkMarginal, labelOf, readMeasures } from "../../cells/measures";
import { rowResult } from "../../cells/results";
import { InputError } from "../../engine/errors";
import { allocateDirectionally, allocateEach } from "../../engine/measures/allocate";
import { cede } from "../../engine/reinsurance/cession";
import { netPortfolio } from "../../engine/reinsurance/net";
import type { Formula } from "../formula";
import { readProgramme, readReinsuranceOptions } from "./read-programme";

export const NETALLOC: Formula<"NETALLOC"> = (args, context) => {
  const options = readReinsuranceOptions(args.options, ["directional"]);
  const directional = options.has("directional");
  const choices = readMeasures(args.measure, args.param);
  for (const { definition } of choices) {
    checkMarginal(definition);
    if (directional && !definition.directional)
      throw new InputError(`options: ${definition.name} has no directional allocation. Remove that option.`);
  }
  const { portfolio, names, treaties } = readProgramme(args, options, context);
  const remedy = "Ask for fewer measures in one formula.";
  const columns = choices.length * portfolio.units;
  checkResultSize(choices.length, portfolio.units, remedy);
  checkWork(portfolio.table.rows, { sorts: directional ? columns : choices.length, columns }, remedy);

  const net = netPortfolio(portfolio, cede(portfolio, treaties));
  const measures = choices.map(({ measure }) => measure);
  const allocations = (directional ? allocateDirectionally : allocateEach)(net, measures);
  const lines = choices.map((choice, k) => ({ label: labelOf(choice), cells: allocations[k] }));
  return rowResult(names, lines, options);
};
