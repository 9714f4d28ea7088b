import { rowOptions } from "../../cells/kinds/kind";
import { measureList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const RISKALLOC = defineFunction({
  name: "RISKALLOC",
  summary: "Each unit's share of any risk measure in the catalogue.",
  result: "A number for each unit.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    measure: measureList,
    param: measureParameters,
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: {
    range: LOSSES,
    measure: [["tvar"], ["fischer"]],
    param: [
      [0.8, 0],
      [2, 1],
    ],
    options: "labels",
  },
  cost: allocations(1),
  compute: ({ range, measure, options }) => allocationRows(range, measure, options),
});
