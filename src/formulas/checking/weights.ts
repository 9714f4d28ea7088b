import type { Grid } from "../../cells/cell";
import { readingOptions } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, wholeBook } from "../../cells/kinds/tables";
import { rowWeights } from "../../engine/scenarios/weights";
import { allocations, defineFunction } from "../definition";

export const ALLOCWEIGHTS = defineFunction({
  name: "ALLOCWEIGHTS",
  summary:
    "The weight that a measure gives each scenario. SUMPRODUCT of these and a unit's losses is that unit's allocation.",
  result: "A column that lines up with `total`, header and all.",
  args: {
    total: wholeBook,
    measure: oneMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: readingOptions,
  },
  example: { total: [["Total"], [10], [40], [40], [90]], measure: "tvar", param: 0.5 },
  cost: allocations(1),
  compute({ total: { portfolio, range, counted }, measure: { measure }, options }) {
    const { total } = portfolio;
    // The sheet still holds profits, so the weights must do the negating.
    const sign = options.has("payoff") ? -1 : 1;
    const column: Grid = Array.from({ length: range.firstRow + counted.dataRows }, (_, row) => [
      row === range.headerRow ? "Weight" : 0,
    ]);
    rowWeights(measure.weights(total), total).forEach((weight, k) => {
      const row = counted.kept?.[k] ?? k;
      if (row < counted.dataRows) column[range.firstRow + row][0] = sign * weight;
    });
    return column;
  },
});
