import type { Grid } from "../../cells/cell";
import { onlyChoice, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { readTotal } from "../../cells/scenarios";
import { rowWeights } from "../../engine/scenarios/weights";
import type { Formula } from "../formula";

export const ALLOCWEIGHTS: Formula<"ALLOCWEIGHTS"> = (args, { rankings }) => {
  const { measure } = onlyChoice(readMeasures(args.measure, args.param));
  const options = readOptions(args.options);
  const {
    portfolio: { total },
    range,
    counted,
  } = readTotal(args, options, rankings);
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
};
