import { lossOptions } from "../../cells/kinds/kind";
import { measureList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkMarginal } from "../../cells/measures";
import { cede } from "../../engine/reinsurance/cession";
import { netPortfolio } from "../../engine/reinsurance/net";
import { allocationRows } from "../allocating/allocation-rows";
import { defineFunction } from "../definition";
import { LOSSES, TREATIES } from "../example-data";
import { readProgramme, treatyTable } from "./read-programme";

export const NETALLOC = defineFunction({
  name: "NETALLOC",
  summary: "Each unit's share of the risk that is left after reinsurance.",
  result: "A number for each unit.",
  args: {
    range: scenarioRange,
    treaties: treatyTable,
    measure: measureList,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions('"labels", "total" or "down"'),
  },
  example: { range: LOSSES, treaties: TREATIES, measure: "xtvar", param: 0.8, options: "labels total" },
  cost: (given, { treaties }) => given * treaties.rows,
  compute({ range, treaties, measure, options }) {
    for (const { definition } of measure) checkMarginal(definition);
    const net = netPortfolio(range.portfolio, cede(range.portfolio, readProgramme(range, treaties)));
    return allocationRows({ portfolio: net, names: range.names }, measure, options);
  },
});
