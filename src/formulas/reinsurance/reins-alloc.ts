import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { checkWork } from "../../cells/limits";
import { type Line, report } from "../../cells/results";
import { opt, say } from "../../engine/faults";
import type { Distortion } from "../../engine/measures/definition";
import { addUp } from "../../engine/reinsurance/add-up";
import { cede } from "../../engine/reinsurance/cession";
import { allocateNet } from "../../engine/reinsurance/net";
import { CESSION_SAMPLES, cessionErrors } from "../../engine/reinsurance/sampling-errors";
import type { Treaty } from "../../engine/reinsurance/treaty";
import { Valuation } from "../../engine/reinsurance/valuation";
import type { Portfolio } from "../../engine/scenarios/portfolio";
import { shifted } from "../../engine/scenarios/table";
import { type Context, defineFunction } from "../definition";
import { LOSSES, TREATIES } from "../example-data";
import { readProgramme, treatyTable } from "./read-programme";

const LABELS = ["Gross", "Ceded", "Net in gross order", "Net", "Expected ceded", "Ceded E1", "Ceded E2"] as const;
const ERROR_LABELS = ["Ceded error", "Net error"];

function errorLines(
  portfolio: Portfolio,
  treaties: Treaty[],
  distortion: Distortion,
  onProgress: Context["onProgress"],
): Line[] {
  const { rows, units } = portfolio.table;
  const subjects = new Set(treaties.map(({ covers }) => covers.join())).size;
  const work = {
    sorts: CESSION_SAMPLES * (3 + 2 * subjects + treaties.length),
    columns: CESSION_SAMPLES * units * (4 + 3 * treaties.length),
  };
  checkWork(rows, work, say`Remove ${opt("stderr")}, or use fewer scenarios.`);
  const errors = cessionErrors(portfolio, treaties, distortion, onProgress);
  return errors.map((each, k) => ({ label: ERROR_LABELS[k], cells: each.slice(0, -1), total: each.at(-1) }));
}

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
    options: lossOptions('"down" to list the units down the page, or "stderr" to add sampling errors'),
  },
  example: { range: LOSSES, treaties: TREATIES, distortion: "wang", param: 0.5 },
  // Any option may be stderr.
  cost: (given, { treaties, options }) => given * treaties.rows * (options.rows > 0 ? CESSION_SAMPLES : 1),
  compute({ range, treaties: table, distortion: { distortion, measure }, options }, { onProgress }) {
    const { portfolio, names } = range;
    const withErrors = options.has("stderr");
    const treaties = readProgramme(range, table, withErrors ? [...LABELS, ...ERROR_LABELS] : LABELS);
    const errors = withErrors ? errorLines(portfolio, treaties, distortion, onProgress) : [];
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
      ...errors,
    ];
    return report(names, lines, options);
  },
});
