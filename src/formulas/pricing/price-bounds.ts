import { lossOptions } from "../../cells/kinds/kind";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { report } from "../../cells/results";
import { premiumBounds } from "../../engine/pricing/bounds";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { bookAssets, readBook, targetReturn, withinReach } from "./read-book";

export const PRICEBOUNDS = defineFunction({
  name: "PRICEBOUNDS",
  summary:
    "The lowest and highest premium that each unit could be charged by any coherent distortion that earns the target return.",
  result: "A report.",
  args: {
    range: scenarioRange,
    assets: bookAssets,
    target: targetReturn,
    probs: probabilityColumn,
    options: lossOptions(),
  },
  example: { range: LOSSES, assets: 100, target: 0.15 },
  cost: allocations(3),
  compute({ range, assets, target, options }) {
    const book = readBook(range, assets);
    const premium = book.premiumEarning(withinReach(target, book));
    const { lowest, highest } = premiumBounds(range.portfolio, book, premium);
    const lines = [
      { label: "Lowest", cells: lowest, total: premium },
      { label: "Highest", cells: highest, total: premium },
    ];
    return report(range.names, lines, options);
  },
});
