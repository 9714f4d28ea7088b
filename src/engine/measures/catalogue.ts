import { blockMinvar } from "./block-minvar";
import type { MeasureDefinition } from "./definition";
import { DISTORTIONS } from "./distortions";
import { entropicVar } from "./entropic";
import { expectileMeasure } from "./expectile";
import { FISCHER_MEASURES } from "./fischer";
import { INSOLVENCY_MEASURES } from "./insolvency";
import { MOMENT_MEASURES } from "./moments";
import { QUANTILE_MEASURES } from "./quantiles";

/** Every measure. A new one is added here, and then every function, the pane and the reference have it. */
export const CATALOGUE: readonly MeasureDefinition[] = [
  ...DISTORTIONS,
  ...QUANTILE_MEASURES,
  ...MOMENT_MEASURES,
  ...FISCHER_MEASURES,
  entropicVar,
  expectileMeasure,
  ...INSOLVENCY_MEASURES,
  blockMinvar,
];
