import { lossOptions } from "../../cells/kinds/kind";
import { distortionNames } from "../../cells/kinds/measures";
import { probabilityColumn, wholeBook } from "../../cells/kinds/tables";
import { checkWork } from "../../cells/limits";
import { searchDomain } from "../../engine/analysis/calibrate";
import { faultAt } from "../../engine/errors";
import { DISTORTIONS } from "../../engine/measures/distortions";
import { allocations, defineFunction } from "../definition";
import { LOSSES } from "../example-data";
import { bookAssets, readBook, targetReturn, withinReach } from "./read-book";

const SORTS_PER_SEARCH = 2;
const TARGET_ROUNDING = 1e-12;

export const CALIBRATERETURN = defineFunction({
  name: "CALIBRATERETURN",
  summary: "The parameter of a distortion at which the whole book earns a target return on its capital.",
  result: "The parameter, or a column of them for a column of distortions.",
  args: {
    total: wholeBook,
    assets: bookAssets,
    distortion: distortionNames,
    target: targetReturn,
    probs: probabilityColumn,
    options: lossOptions('"header" or "skipblanks"'),
  },
  example: { total: LOSSES, assets: 100, distortion: [["ccoc"], ["wang"]], target: 0.15 },
  cost: allocations(10),
  compute({ total, assets, distortion: families, target }) {
    const unfit = families.find(({ parameters }) => parameters.length !== 1);
    if (unfit) {
      const fit = DISTORTIONS.filter(({ parameters }) => parameters.length === 1).map(({ name }) => name);
      throw faultAt("distortion", `${unfit.name} does not have just one parameter.`, `Choose from ${fit.join(", ")}.`);
    }
    const work = { sorts: SORTS_PER_SEARCH * families.length };
    checkWork(total.portfolio.total.rows, work, "Calibrate fewer distortions in one formula.");
    const book = readBook(total, assets);
    const tolerance = TARGET_ROUNDING * withinReach(target, book);
    if (book.isCertain) {
      throw faultAt(
        "total",
        "the same amount is paid in every scenario, so no distortion earns a margin or a return.",
        "Give totals that differ, with assets above the lowest.",
      );
    }
    return families.map((family) => {
      const [domain] = family.parameters;
      const valueAt = (parameter: number): number => book.returnUnder(family.distortion([[parameter]]));
      const levelsOff = domain.kind === "level";
      return [searchDomain({ name: family.name, domain, valueAt, target, tolerance, levelsOff })];
    });
  },
});
