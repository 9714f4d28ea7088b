import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { probabilityColumn, scenarioRange } from "../../cells/kinds/tables";
import { labelOf } from "../../cells/measures";
import { ratioLine, report } from "../../cells/results";
import { faultAt } from "../../engine/errors";
import { earnsMargin, naturalAllocation } from "../../engine/pricing/natural-allocation";
import { shifted } from "../../engine/scenarios/table";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { bookAssets, readBook } from "./read-book";

export const SPECTRALPRICE = defineFunction({
  name: "SPECTRALPRICE",
  summary: "Each unit's expected loss, margin, premium, capital and return, when the book is priced by a distortion.",
  result: "A report. [Pricing](pricing.md) explains its rows, and the option `lifted`.",
  args: {
    range: scenarioRange,
    assets: bookAssets,
    distortion: oneDistortion,
    param: { ...measureParameters, optional: false as const },
    probs: probabilityColumn,
    options: lossOptions('"down", or "lifted" for the lifted allocation instead of the linear one'),
  },
  example: { range: LOSSES, assets: 100, distortion: "dual", param: 1.6 },
  cost: allocations(2),
  compute({ range: scenarios, assets, distortion: choice, options }) {
    const { distortion } = choice;
    if (!distortion.concave) {
      throw faultAt(
        "distortion",
        `${labelOf(choice)} is not concave, so it can charge a book more than the sum of its parts.`,
        "Choose a concave one, such as wang, dual or tvar.",
      );
    }
    if (!earnsMargin(distortion)) {
      throw faultAt(
        "distortion",
        `${labelOf(choice)} is g(s) = s, which earns no margin, so capital cannot be shared by it.`,
        "Choose a distortion and a parameter that load for risk, such as wang 0.3.",
      );
    }
    const book = readBook(scenarios, assets);
    const { loss, margin, capital } = naturalAllocation(scenarios.portfolio, book, distortion, options.has("lifted"));
    const premium = shifted(loss, 1, margin);
    return report(
      scenarios.names,
      [
        { label: "Loss", cells: loss },
        { label: "Margin", cells: margin },
        { label: "Premium", cells: premium },
        { label: "Capital", cells: capital },
        { label: "Assets", cells: shifted(premium, 1, capital) },
        ratioLine("Loss ratio", loss, premium),
        ratioLine("Return", margin, capital),
      ],
      options,
    );
  },
});
