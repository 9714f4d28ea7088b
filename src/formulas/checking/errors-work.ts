import type { Work } from "../../cells/limits";
import { BOOTSTRAP_SAMPLES } from "../../engine/analysis/standard-errors";
import type { Influence } from "../../engine/measures/definition";
import type { Portfolio } from "../../engine/scenarios/portfolio";

/** The work of one measure's standard errors, by its influence function or else by the bootstrap. */
export function errorsWork({ units }: Portfolio, influence: Influence | null): Required<Work> {
  return influence
    ? { sorts: units, columns: 0 }
    : { sorts: BOOTSTRAP_SAMPLES / 2, columns: 3 * BOOTSTRAP_SAMPLES * units };
}
