import { checkWork } from "../../cells/limits";
import { readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { readScenarios } from "../../cells/scenarios";
import { isOmitted } from "../../cells/values";
import { fingerprint } from "../../engine/scenarios/fingerprint";
import type { Formula } from "../formula";
import { messageOf } from "../message";
import { VERSION } from "../version";
import { measureWarnings, readingWarnings } from "./warnings";

/** What was read and what to beware of. A fault becomes the status, since desktop Excel may hide an error's message. */
export const SCENARIOINFO: Formula<"SCENARIOINFO"> = (args, { rankings }) => {
  const facts: Record<string, number | string> = {
    Status: "OK",
    Scenarios: "",
    Units: "",
    "Distinct totals": "",
    Mode: "",
    Version: VERSION,
    Fingerprint: "",
  };
  const warnings: string[] = [];
  try {
    const options = readOptions(args.options, ["added", "directional"]);
    const scenarios = readScenarios(args, options, { rankings });
    const { portfolio } = scenarios;
    const { total, units } = portfolio;
    facts.Scenarios = total.rows;
    facts.Units = units;
    facts["Distinct totals"] = total.ranking().groups;
    facts.Mode = total.smooth ? "smooth" : "exact";
    facts.Fingerprint = fingerprint(portfolio);
    warnings.push(...readingWarnings(scenarios));
    const choices = isOmitted(args.measure) ? [] : readMeasures(args.measure, args.param);
    checkWork(total.rows, { sorts: choices.length, columns: 4 * choices.length * units }, "Ask about fewer measures.");
    warnings.unshift(...choices.flatMap((choice) => measureWarnings(scenarios, choice, options)));
  } catch (error) {
    facts.Status = messageOf(error);
  }
  return [...Object.entries(facts), ...[...new Set(warnings)].map((warning) => ["Warning", warning])];
};
