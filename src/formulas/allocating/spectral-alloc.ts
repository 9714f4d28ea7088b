import { rowOptions } from "../../cells/kinds/kind";
import { distortionList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { allocationRows } from "./allocation-rows";

export const SPECTRALALLOC = defineFunction({
  name: "SPECTRALALLOC",
  summary: "Each unit's share of a spectral risk measure, which gives the company's worse scenarios more weight.",
  result: "A number for each unit.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    distortion: distortionList,
    param: measureParameters,
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: { range: LOSSES, distortion: "wang", param: 0.5, options: "labels total" },
  cost: allocations(1),
  compute: ({ range, distortion, options }) => allocationRows(range, distortion, options),
});
