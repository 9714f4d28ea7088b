import type { Kind } from "../../cells/kinds/kind";
import { oneMeasure } from "../../cells/kinds/measures";
import type { CapitalMeasure } from "../../engine/programmes/relief";

export const capitalMeasure: Kind<CapitalMeasure> = {
  ...oneMeasure,
  read(...given) {
    const { measure, definition } = oneMeasure.read(...given);
    return { measure, countsMean: definition.countsMean ?? false };
  },
};
