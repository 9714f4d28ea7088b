import { rowOptions } from "../../cells/kinds/kind";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { findMeasure, readChoices } from "../../cells/measures";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const COSTDEV = defineFunction({
  name: "COSTDEV",
  summary: "Each unit's share of the standard deviation of the company's loss, by its covariance with the total.",
  result: "A number for each unit.",
  args: { range: scenarioRange, total: rankingTotal, probs: probabilityColumn, options: rowOptions },
  example: { range: LOSSES },
  cost: allocations(1),
  compute: ({ range, options }) => allocationRows(range, readChoices([findMeasure("stdev")!], null), options),
});
