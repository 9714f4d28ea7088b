import { onlyChoice, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { readScenarios } from "../../cells/scenarios";
import { inOrderOf, readUnitValues } from "../../cells/unit-values";
import { isOmitted } from "../../cells/values";
import { checkAllocation } from "../../engine/analysis/check";
import { measureSubject } from "../../engine/analysis/growth";
import type { Formula } from "../formula";
import { budgetCheck, checkReport, readStep } from "./check-report";

export const ALLOCCHECK: Formula<"ALLOCCHECK"> = (args, { rankings }) => {
  const { measure } = onlyChoice(readMeasures(args.measure, args.param));
  const options = readOptions(args.options, ["added"]);
  const step = readStep(args.step);
  const { portfolio, names, range } = readScenarios(args, options, { rankings });
  const units = { argument: "range", names: range.headerRow < 0 ? undefined : names, units: names.length };
  const claimed = isOmitted(args.allocation)
    ? undefined
    : inOrderOf(readUnitValues("allocation", args.allocation), units);
  const mostSamples = budgetCheck(portfolio, { sorts: 1, columns: 4 });
  const settings = { step, claimed, mostSamples, drawLength: measure.drawLength };
  return checkReport(
    names,
    checkAllocation(portfolio, (sample) => measureSubject(measure, sample), settings),
    options,
  );
};
