import { deferred, optional, readingOptions } from "../../cells/kinds/kind";
import { measureList, measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { checkWork } from "../../cells/limits";
import { type Fault, FORMULA_WORDS, worded } from "../../engine/faults";
import { fingerprint } from "../../engine/scenarios/fingerprint";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { faultOf, messageOf } from "../message";
import { VERSION } from "../version";
import { measureWarnings } from "./measure-warnings";
import { readingWarnings, uncheckedZeros } from "./reading-warnings";

/** A fault becomes the status, since desktop Excel may hide an error's message. */
export const SCENARIOINFO = defineFunction({
  name: "SCENARIOINFO",
  summary:
    "Describes how a table was read, and lists any error or warning in plain words. Use it when another function gives #VALUE!.",
  result:
    "Labels beside values, and never an error. The fingerprint changes with the numbers, not with their titles or formats.",
  args: {
    range: deferred(scenarioRange),
    total: rankingTotal,
    measure: deferred(optional({ ...measureList, help: 'A risk measure to check the table against, such as "tvar".' })),
    param: measureParameters,
    probs: probabilityColumn,
    options: deferred(readingOptions),
  },
  example: { range: LOSSES, measure: "tvar", param: 0.5 },
  cost: allocations(3),
  compute({ range, measure, options: words }, { onFinding, given }) {
    const facts: Record<string, number | string> = {
      Status: "OK",
      Scenarios: "",
      Units: "",
      "Distinct totals": "",
      Mode: "",
      Version: VERSION,
      Fingerprint: "",
    };
    const warnings: Fault[] = [];
    try {
      const options = words();
      const scenarios = range();
      const { portfolio } = scenarios;
      const { total, units } = portfolio;
      facts.Scenarios = total.rows;
      facts.Units = units;
      facts["Distinct totals"] = total.ranking().groups;
      facts.Mode = total.smooth ? "smooth" : "exact";
      facts.Fingerprint = fingerprint(portfolio);
      warnings.push(...readingWarnings(scenarios), ...uncheckedZeros(given));
      // A `samples` that does not divide the rows is the status too.
      void total.draws;
      const choices = measure() ?? [];
      checkWork(
        total.rows,
        { sorts: choices.length, columns: 4 * choices.length * units },
        "Ask about fewer measures.",
      );
      warnings.unshift(...choices.flatMap((choice) => measureWarnings(scenarios, choice, options)));
    } catch (error) {
      facts.Status = messageOf(error);
      onFinding?.({ severity: "error", fault: faultOf(error) });
    }
    const distinct = new Map(warnings.map((fault) => [worded(fault, FORMULA_WORDS), fault]));
    for (const fault of distinct.values()) onFinding?.({ severity: "warning", fault });
    return [...Object.entries(facts), ...[...distinct.keys()].map((warning) => ["Warning", warning])];
  },
});
