import { labelOf, readDistortion } from "../../cells/measures";
import { ratioLine, report } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { InputError } from "../../engine/errors";
import { premiumBounds } from "../../engine/pricing/bounds";
import { earnsMargin, naturalAllocation } from "../../engine/pricing/natural-allocation";
import { shifted } from "../../engine/scenarios/table";
import type { Formula } from "../formula";
import { readBook, readPricingOptions, readTarget } from "./read-book";

export const SPECTRALPRICE: Formula<"SPECTRALPRICE"> = (args, { rankings }) => {
  const options = readPricingOptions(args.options, ["lifted"]);
  const choice = readDistortion(args.distortion, args.param);
  const { distortion } = choice;
  if (!distortion.concave) {
    throw new InputError(
      `distortion: ${labelOf(choice)} is not concave, so it can charge a book more than the sum of its parts. ` +
        "Choose a concave one, such as wang, dual or tvar.",
    );
  }
  if (!earnsMargin(distortion)) {
    throw new InputError(
      `distortion: ${labelOf(choice)} is g(s) = s, which earns no margin, so capital cannot be shared by it. ` +
        "Choose a distortion and a param that load for risk, such as wang 0.3.",
    );
  }
  const scenarios = readScenarios(args, options, { rankings });
  const book = readBook(scenarios, args.assets);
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
};

export const PRICEBOUNDS: Formula<"PRICEBOUNDS"> = (args, { rankings }) => {
  const options = readPricingOptions(args.options);
  const scenarios = readScenarios(args, options, { rankings });
  const book = readBook(scenarios, args.assets);
  const premium = book.premiumEarning(readTarget(args.target, book));
  const { lowest, highest } = premiumBounds(scenarios.portfolio, book, premium);
  return report(
    scenarios.names,
    [
      { label: "Lowest", cells: lowest, total: premium },
      { label: "Highest", cells: highest, total: premium },
    ],
    options,
  );
};
