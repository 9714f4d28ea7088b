import { checkMarginal, readMeasures } from "../../cells/measures";
import { cede } from "../../engine/reinsurance/cession";
import { netPortfolio } from "../../engine/reinsurance/net";
import { allocationRows } from "../allocating/allocation-rows";
import type { Formula } from "../formula";
import { readProgramme, readReinsuranceOptions } from "./read-programme";

export const NETALLOC: Formula<"NETALLOC"> = (args, context) => {
  const options = readReinsuranceOptions(args.options, ["directional"]);
  const choices = readMeasures(args.measure, args.param);
  for (const { definition } of choices) checkMarginal(definition);
  const { portfolio, names, treaties } = readProgramme(args, options, context);
  return allocationRows({ portfolio: netPortfolio(portfolio, cede(portfolio, treaties)), names }, choices, options);
};
