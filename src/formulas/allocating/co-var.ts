import { rowOptions } from "../../cells/kinds/kind";
import { confidenceLevels } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const COVALUEATRISK = defineFunction({
  name: "COVALUEATRISK",
  summary: "Each unit's average loss when the company's loss is at its value at risk: its share of VaR.",
  result:
    "A number for each unit. On a large sample it is smoothed over nearby scenarios, and a share can be slightly negative.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    q: confidenceLevels("var"),
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: { range: LOSSES, q: 0.5 },
  cost: allocations(1),
  compute: ({ range, q, options }) => allocationRows(range, q, options),
});
