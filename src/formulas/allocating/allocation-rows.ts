import type { Grid } from "../../cells/cell";
import { checkResultSize, checkWork } from "../../cells/limits";
import { type Choice, labelOf } from "../../cells/measures";
import type { Options } from "../../cells/options";
import { rowResult } from "../../cells/results";
import type { Scenarios } from "../../cells/scenarios";
import { faultAt } from "../../engine/errors";
import { opt, say } from "../../engine/faults";
import { allocateDirectionally, allocateEach } from "../../engine/measures/allocate";
import { shareWeighed, weighingEffort } from "../../engine/measures/effort";
import { sumOf } from "../../engine/numerics/sum";

/** A row of allocations for each measure chosen, linear or as the option `directional` asks. */
export function allocationRows(
  { portfolio, names }: Pick<Scenarios, "portfolio" | "names">,
  choices: readonly Choice[],
  options: Options,
): Grid {
  const directional = options.has("directional");
  const linearOnly = choices.find(({ definition }) => !definition.directional);
  if (directional && linearOnly) {
    throw faultAt(
      "options",
      say`${opt("directional")} does not apply to ${linearOnly.definition.name}, only to distortions, xtvar and blockminvar.`,
      "Remove it.",
    );
  }
  const { rows, units } = portfolio.table;
  const measures = choices.map(({ measure }) => measure);
  const remedy = "Ask for fewer measures in one formula.";
  checkResultSize(measures.length, units, remedy);
  // Tail means share one pass, and a directional allocation weighs the rows again for each unit.
  const apart = measures.filter(({ hints }) => hints?.tailMean === undefined);
  const sorts = 1 + (directional ? units : 1) * sumOf(apart.map(weighingEffort));
  checkWork(rows, { sorts, columns: units * (directional ? 5 : 1) * (1 + sumOf(apart.map(shareWeighed)) / 2) }, remedy);
  const allocations = (directional ? allocateDirectionally : allocateEach)(portfolio, measures);
  const lines = choices.map((choice, k) => ({ label: labelOf(choice), cells: allocations[k] }));
  return rowResult(names, lines, options);
}
