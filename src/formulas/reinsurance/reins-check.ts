import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkAllocation } from "../../engine/analysis/check";
import { cededSubject } from "../../engine/reinsurance/secant";
import { budgetCheck, checkReport, checkStep } from "../checking/check-report";
import { defineFunction } from "../definition";
import { LOSSES, TREATIES } from "../example-data";
import { readProgramme, treatyTable } from "./read-programme";

export const REINSCHECK = defineFunction({
  name: "REINSCHECK",
  summary:
    "Checks the ceded allocation by growing and shrinking each unit, resetting the attachments and valuing the treaties again.",
  result: "The report of `ALLOCCHECK`, for the row `Ceded`. Here tied totals have unequal payments, hence `Kink`.",
  args: {
    range: scenarioRange,
    treaties: treatyTable,
    distortion: oneDistortion,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions(),
    step: checkStep,
  },
  example: { range: LOSSES, treaties: TREATIES, distortion: "tvar", param: 0.8 },
  cost: (given, { treaties }) => 25 * given * treaties.rows,
  compute({ range, treaties: table, distortion: { distortion }, options, step }) {
    const { portfolio, names } = range;
    const treaties = readProgramme(range, table);
    const covered = treaties.reduce((count, { covers }) => count + covers.length, 0);
    const mostSamples = budgetCheck(portfolio, { sorts: 2 + covered / portfolio.units, columns: 8 * treaties.length });
    const check = checkAllocation(portfolio, (sample) => cededSubject(sample, treaties, distortion), {
      step,
      mostSamples,
    });
    return checkReport(names, check, options);
  },
});
