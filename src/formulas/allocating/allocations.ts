import type { Block } from "../../cells/block";
import type { Grid } from "../../cells/cell";
import { checkResultSize, checkWork } from "../../cells/limits";
import { type Choice, findMeasure, labelOf, readChoices, readDistortions, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { rowResult } from "../../cells/results";
import { readScenarios, type ScenarioArguments } from "../../cells/scenarios";
import { needed } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { allocateDirectionally, allocateEach } from "../../engine/measures/allocate";
import type { Context, Formula } from "../formula";

type Arguments = ScenarioArguments & { readonly options: Block | null };

function allocateRows(args: Arguments, choices: readonly Choice[], { rankings }: Context): Grid {
  const options = readOptions(args.options, ["directional", "added"]);
  const directional = options.has("directional");
  const linearOnly = choices.find(({ definition }) => !definition.directional);
  if (directional && linearOnly) {
    throw new InputError(
      `options: directional does not apply to ${linearOnly.definition.name}, only to distortions, xtvar and blockminvar. Remove it.`,
    );
  }
  const { portfolio, names } = readScenarios(args, options, { rankings });
  const measures = choices.map(({ measure }) => measure);
  const remedy = "Ask for fewer measures in one formula.";
  checkResultSize(measures.length, portfolio.units, remedy);
  const passes = measures.filter(({ tailMean }) => tailMean === undefined).length + 1;
  checkWork(
    portfolio.table.rows,
    { sorts: directional ? passes * portfolio.units : passes, columns: passes * portfolio.units },
    remedy,
  );
  const allocations = (directional ? allocateDirectionally : allocateEach)(portfolio, measures);
  return rowResult(
    names,
    choices.map((choice, k) => ({ label: labelOf(choice), cells: allocations[k] })),
    options,
  );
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
