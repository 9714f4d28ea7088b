import type { WorkEstimate } from "../../cells/limits";
import { BOOTSTRAP_SAMPLES } from "../../engine/analysis/standard-errors";
import type { Influence, Measure } from "../../engine/measures/definition";
import { valueEffort, weighingEffort } from "../../engine/measures/effort";
import type { Portfolio } from "../../engine/scenarios/portfolio";

const SORTS_PER_INFLUENCE = 0.7;
/** A resample comes in order, so drawing and ranking it costs less than a sort. */
const SORTS_PER_RESAMPLE = 0.65;

/** The work of one measure's standard errors, by its influence function or else by the bootstrap. */
export function errorsWork(
  { units, total }: Portfolio,
  influence: Influence | null,
  measure: Measure,
): Required<WorkEstimate> {
  if (influence) return { sorts: (SORTS_PER_INFLUENCE + valueEffort(measure) / 2) * (units + 1), columns: 0 };
  // Centred weights take two more passes over the table, for its means.
  const { values, sum } = measure.weights(total);
  const passes = values.length / total.rows + (sum === undefined ? 0 : 2);
  return {
    sorts: BOOTSTRAP_SAMPLES * (SORTS_PER_RESAMPLE + weighingEffort(measure)),
    columns: (BOOTSTRAP_SAMPLES * passes * units) / 2,
  };
}
