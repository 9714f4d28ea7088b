import { readDistortion } from "../../cells/measures";
import { report } from "../../cells/results";
import { checkAllocation } from "../../engine/analysis/check";
import { addUp } from "../../engine/reinsurance/add-up";
import { cede } from "../../engine/reinsurance/cession";
import { allocateNet } from "../../engine/reinsurance/net";
import { cededSubject } from "../../engine/reinsurance/secant";
import { Valuation } from "../../engine/reinsurance/valuation";
import { shifted } from "../../engine/scenarios/table";
import { budgetCheck, checkReport, readStep } from "../checking/check-report";
import type { Formula } from "../formula";
import { readProgramme, readReinsuranceOptions } from "./read-programme";

const LABELS = ["Gross", "Ceded", "Net in gross order", "Net", "Expected ceded", "Ceded E1", "Ceded E2"] as const;

export const REINSALLOC: Formula<"REINSALLOC"> = (args, context) => {
  const options = readReinsuranceOptions(args.options);
  const { distortion, measure } = readDistortion(args.distortion, args.param);
  const { portfolio, names, treaties } = readProgramme(args, options, context, LABELS);
  const { probs, rows } = portfolio.total;
  const cessions = cede(portfolio, treaties);
  const valuation = new Valuation(portfolio, distortion);
  const terms = cessions.map((cession) => valuation.termsOf(cession));
  const parts = terms.map(({ e1, e2 }) => addUp([e1, e2]));
  const gross = portfolio.allocate({ values: valuation.weights });
  const ceded = addUp(parts);
  const figures: Record<(typeof LABELS)[number], Float64Array> = {
    Gross: gross,
    Ceded: ceded,
    "Net in gross order": shifted(gross, -1, ceded),
    Net: allocateNet(portfolio, cessions, measure),
    "Expected ceded": addUp(cessions.map((cession) => cession.weighGradients(probs ?? 1 / rows))),
    "Ceded E1": addUp(terms.map(({ e1 }) => e1)),
    "Ceded E2": addUp(terms.map(({ e2 }) => e2)),
  };
  const lines = [
    ...LABELS.map((label) => ({ label, cells: figures[label] })),
    ...treaties.map(({ name }, k) => ({ label: name, cells: parts[k] })),
  ];
  return report(names, lines, options);
};

export const REINSCHECK: Formula<"REINSCHECK"> = (args, context) => {
  const options = readReinsuranceOptions(args.options);
  const { distortion } = readDistortion(args.distortion, args.param);
  const step = readStep(args.step);
  const { portfolio, names, treaties } = readProgramme(args, options, context);
  const covered = treaties.reduce((count, { covers }) => count + covers.length, 0);
  const mostSamples = budgetCheck(portfolio, { sorts: 2 + covered / portfolio.units, columns: 8 * treaties.length });
  const check = checkAllocation(portfolio, (sample) => cededSubject(sample, treaties, distortion), {
    step,
    mostSamples,
  });
  return checkReport(names, check, options);
};
