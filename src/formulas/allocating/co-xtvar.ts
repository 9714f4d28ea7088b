import { rowOptions } from "../../cells/kinds/kind";
import { confidenceLevels } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const COXTVAR = defineFunction({
  name: "COXTVAR",
  summary:
    "Each unit's average loss in the company's worst scenarios, less its expected loss: its share of TVaR above the mean.",
  result: "A number for each unit.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    q: confidenceLevels("xtvar"),
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: { range: LOSSES, q: [[0.8], ["1 in 10"]], options: "labels" },
  cost: allocations(1),
  compute: ({ range, q, options }) => allocationRows(range, q, options),
});
