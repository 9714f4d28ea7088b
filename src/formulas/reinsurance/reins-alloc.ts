import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { report } from "../../cells/results";
import { addUp } from "../../engine/reinsurance/add-up";
import { cede } from "../../engine/reinsurance/cession";
import { allocateNet } from "../../engine/reinsurance/net";
import { Valuation } from "../../engine/reinsurance/valuation";
import { shifted } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";
import { LOSSES, TREATIES } from "../example-data";
import { readProgramme, treatyTable } from "./read-programme";

const LABELS = ["Gross", "Ceded", "Net in gross order", "Net", "Expected ceded", "Ceded E1", "Ceded E2"] as const;

export const REINSALLOC = defineFunction({
  name: "REINSALLOC",
  summary:
    "Allocates the risk-adjusted value of a reinsurance programme back to the units, with gross, ceded and net side by side.",
  result: "A report. [Reinsurance](reinsurance.md) explains its rows.",
  args: {
    range: scenarioRange,
    treaties: treatyTable,
    distortion: oneDistortion,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions(),
  },
  example: { range: LOSSES, treaties: TREATIES, distortion: "wang", param: 0.5 },
  cost: (given, { treaties }) => given * treaties.rows,
  compute({ range, treaties: table, distortion: { distortion, measure }, options }) {
    const { portfolio, names } = range;
    const treaties = readProgramme(range, table, LABELS);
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
  },
});
