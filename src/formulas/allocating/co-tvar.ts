import { rowOptions } from "../../cells/kinds/kind";
import { confidenceLevels } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const COTVAR = defineFunction({
  name: "COTVAR",
  summary:
    "Each unit's average loss in the company's worst scenarios: its share of TVaR, also called expected shortfall.",
  result:
    "A number for each unit. A `q` below 0.5 is taken for a slip, and refused. `=COTVAR(Losses, 0.8)` is understood too.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    q: confidenceLevels("tvar"),
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: { range: LOSSES, q: 0.8, options: "labels total" },
  cost: allocations(1),
  compute: ({ range, q, options }) => allocationRows(range, q, options),
});
