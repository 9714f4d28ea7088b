import { checkWork } from "../../cells/limits";
import { readNames } from "../../cells/measures";
import { readTotal } from "../../cells/scenarios";
import { searchDomain } from "../../engine/analysis/calibrate";
import { InputError } from "../../engine/errors";
import { DISTORTIONS } from "../../engine/measures/distortions";
import type { Formula } from "../formula";
import { readBook, readPricingOptions, readTarget } from "./read-book";

const SORTS_PER_SEARCH = 10;
const ROUNDING = 1e-12;

export const CALIBRATERETURN: Formula<"CALIBRATERETURN"> = (args, { rankings }) => {
  const options = readPricingOptions(args.options);
  const families = readNames("distortion", args.distortion, DISTORTIONS);
  const unfit = families.find(({ parameters }) => parameters.length !== 1);
  if (unfit) {
    const fit = DISTORTIONS.filter(({ parameters }) => parameters.length === 1).map(({ name }) => name);
    throw new InputError(`distortion: ${unfit.name} does not have just one parameter. Choose from ${fit.join(", ")}.`);
  }
  const scenarios = readTotal(args, options, rankings);
  const work = { sorts: SORTS_PER_SEARCH * families.length };
  checkWork(scenarios.portfolio.total.rows, work, "Calibrate fewer distortions in one formula.");
  const book = readBook(scenarios, args.assets);
  const target = readTarget(args.target, book);
  if (book.isCertain) {
    throw new InputError(
      "total: the same amount is paid in every scenario, so no distortion earns a margin or a return. " +
        "Give totals that differ, with assets above the lowest.",
    );
  }
  return families.map((family) => {
    const [domain] = family.parameters;
    const valueAt = (parameter: number): number => book.returnUnder(family.distortion([[parameter]]));
    const levelsOff = domain.kind === "level";
    return [searchDomain({ name: family.name, domain, valueAt, target, tolerance: ROUNDING * target, levelsOff })];
  });
};
