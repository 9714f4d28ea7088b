import type { Block } from "../../cells/block";
import type { Grid } from "../../cells/cell";
import { type Choice, findMeasure, readChoices, readDistortions, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { readScenarios, type ScenarioArguments } from "../../cells/scenarios";
import { needed } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import type { Context, Formula } from "../formula";
import { allocationRows } from "./allocation-rows";

type Arguments = ScenarioArguments & { readonly options: Block | null };

function allocateRows(args: Arguments, choices: readonly Choice[], { rankings }: Context): Grid {
  const options = readOptions(args.options, ["directional", "added"]);
  return allocationRows(readScenarios(args, options, { rankings }), choices, options);
}

/** A function named for its measure, whose one parameter is the level `q`. */
function atLevels(name: string): Formula<"COTVAR"> {
  return (given, context) => {
    // =COTVAR(range, 0.99) is what people type, and one cell is no column of totals.
    const args =
      given.q === null && given.total?.values.length === 1 ? { ...given, total: null, q: given.total } : given;
    const levels = needed("q", args.q, "Give the confidence level, such as 0.99 for the worst 1 in 100.");
    const choices = readChoices([findMeasure(name)!], levels, "q");
    for (const {
      parameters: [[q]],
    } of choices) {
      if (q >= 0.5) continue;
      throw new InputError(
        `q: ${shown(q)} looks like a tail probability. For the worst ${shown(100 * q)}%, type ${shown(1 - q, 12)}. ` +
          "RISKALLOC takes levels below 0.5.",
      );
    }
    return allocateRows(args, choices, context);
  };
}

export const COTVAR = atLevels("tvar");
export const COXTVAR = atLevels("xtvar");
export const COVALUEATRISK = atLevels("var");

export const COSTDEV: Formula<"COSTDEV"> = (args, context) =>
  allocateRows(args, readChoices([findMeasure("stdev")!], null), context);

export const SPECTRALALLOC: Formula<"SPECTRALALLOC"> = (args, context) =>
  allocateRows(args, readDistortions(args.distortion, args.param), context);

export const RISKALLOC: Formula<"RISKALLOC"> = (args, context) =>
  allocateRows(args, readMeasures(args.measure, args.param), context);
