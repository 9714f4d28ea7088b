import type { Block } from "../../cells/block";
import { checkTableSize, checkWork, type Work } from "../../cells/limits";
import { type Options, readOptions, refusePayoff, type SpecialOption } from "../../cells/options";
import { readScenarios, type ScenarioArguments, type Scenarios } from "../../cells/scenarios";
import { readTreaties } from "../../cells/treaties";
import type { Treaty } from "../../engine/reinsurance/treaty";
import type { Context } from "../formula";

/** Gross losses, and the treaties that protect them. */
export interface Programme extends Scenarios {
  readonly treaties: readonly Treaty[];
}

export function readReinsuranceOptions(block: Block | null, special: readonly SpecialOption[] = []): Options {
  const options = readOptions(block, special);
  refusePayoff(options, "Treaties pay on losses, so give losses as positive numbers, and remove it.");
  return options;
}

/** `reserved` lists the names that a treaty may not take. */
export function readProgramme(
  args: ScenarioArguments & { readonly treaties: Block | null },
  options: Options,
  { rankings }: Context,
  reserved: readonly string[] = [],
): Programme {
  const scenarios = readScenarios(args, options, { rankings });
  const treaties = readTreaties(args.treaties, scenarios.names, reserved);
  const { rows, units } = scenarios.portfolio.table;
  const work: Work = { sorts: 2 * treaties.length, columns: 6 * treaties.length * units };
  checkWork(rows, work, "Use fewer treaties in one formula, or fewer scenarios.");
  checkTableSize("treaties times scenarios", scenarios.filled.dataRows, treaties.length);
  return { ...scenarios, treaties };
}
