import type { MeasureDefinition } from "./definition";
import { DISTORTIONS } from "./distortions";

/** Every measure. A new one is added here, and then every function, the pane and the reference have it. */
export const CATALOGUE: readonly MeasureDefinition[] = [...DISTORTIONS];
