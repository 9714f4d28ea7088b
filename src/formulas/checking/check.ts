import { numberPerUnit, optional, optionWords } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { inOrderOf, unitsOf } from "../../cells/unit-values";
import { checkAllocation } from "../../engine/analysis/check";
import { measureSubject } from "../../engine/analysis/growth";
import { faultAt } from "../../engine/errors";
import { opt, say } from "../../engine/faults";
import { valueEffort } from "../../engine/measures/effort";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { budgetCheck, checkReport, checkStep } from "./check-report";

export const ALLOCCHECK = defineFunction({
  name: "ALLOCCHECK",
  summary:
    "Checks an allocation by growing and shrinking each unit and measuring the company's risk again, with a verdict for each unit.",
  result: "A report. [Methods](methods.md#the-finite-difference-check) defines the verdicts.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    measure: oneMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: optionWords('"down", or "averaged" for a steadier check of VaR'),
    step: checkStep,
    allocation: optional(
      numberPerUnit("Your own figures to check, one for each unit. Leave it out to check those of RISKALLOC."),
    ),
  },
  example: { range: LOSSES, measure: "stdev" },
  cost: allocations(25),
  compute({ range: { portfolio, names, range }, measure: { definition, measure }, options, step, allocation }) {
    const averaged = options.has("averaged");
    if (averaged && !measure.conditioning) {
      throw faultAt(
        "options",
        say`${opt("averaged")} does not apply to ${definition.name}, only to var, xvar and epd.`,
        "Remove it.",
      );
    }
    const claimed = allocation && inOrderOf(allocation, unitsOf(range));
    const mostSamples = budgetCheck(portfolio, { sorts: valueEffort(measure), columns: 2 });
    const settings = { step, claimed, mostSamples, drawLength: measure.drawLength, conditioning: measure.conditioning };
    const check = checkAllocation(portfolio, (sample) => measureSubject(measure, sample, averaged), settings);
    return checkReport(names, check, options);
  },
});
