import type { Block } from "../../cells/block";
import { folded } from "../../cells/cell";
import { numberPerUnit, optionWords, plainCells, wholeNumber } from "../../cells/kinds/kind";
import { checkSpillSize, checkTableSize, checkWork } from "../../cells/limits";
import { didYouMean, quoted } from "../../cells/messages";
import { checkUnitsNotNegative, forEachUnit, namesAmong, type Units, unitsOf } from "../../cells/unit-values";
import { onlyCell, textIn } from "../../cells/values";
import { faultAt, shown } from "../../engine/errors";
import { arg, opt, type Place, say } from "../../engine/faults";
import { type LossFamily, familyNamed, LOSS_FAMILIES } from "../../engine/joint/families";
import { type Marginal, sliceTable } from "../../engine/joint/quantile-table";
import { defineFunction } from "../definition";
import { headedBlock } from "../tables/headed-block";
import { wordsForUnits } from "./unit-words";

/** A gamma's quantile costs about as much as sorting this many values, and any other family's about one. */
const GAMMA_SORTS = 30;

export const QUANTILETABLE = defineFunction({
  name: "QUANTILETABLE",
  summary:
    "Makes a table of equally likely losses for each unit from its mean and standard deviation. Every column is sorted: give it to JOINSCENARIOS.",
  result:
    "A scenario table, with a header if `means` has one. Each row is a unit's mean over one slice of its distribution.",
  args: {
    means: numberPerUnit("Each unit's mean loss, in a row or a column, with the units' names if you wish."),
    deviations: numberPerUnit("Each unit's standard deviation or, with the option cv, its ratio to the mean."),
    families: plainCells('The shape, "normal", "lognormal", "gamma" or "pareto": one for all units, or one for each.'),
    count: wholeNumber("The number of rows, such as 10000."),
    options: optionWords('"cv" or "handle"'),
  },
  example: {
    means: [
      ["Motor", "Storm"],
      [100, 20],
    ],
    deviations: [[10, 30]],
    families: [["gamma", "pareto"]],
    count: 5,
  },
  cost: (_, { means, count }) => 10 * means.rows * means.columns * count.value,
  returns: "table",
  compute({ means, deviations, families, count, options }, call) {
    const units = unitsOf(means);
    const names = namesAmong(means);
    const isHeaded = means.names !== undefined || options.has("labels");
    checkTableSize("count", count, units.units);
    checkSpillSize(count + Number(isHeaded), units.units, call);
    const spreads = forEachUnit(deviations, units);
    checkUnitsNotNegative("deviations", spreads, names);
    const isCv = options.has("cv");
    const marginals = readFamilies(families, units).map((family, j) => {
      const mean = means.values[j];
      return checked({ family, mean, deviation: spreads[j] * (isCv ? Math.abs(mean) : 1) }, names[j], isCv);
    });
    const sorts = marginals.reduce((sum, { family }) => sum + (family === "gamma" ? GAMMA_SORTS : 1.5), 0);
    checkWork(count, { sorts }, say`Lower ${arg("count")}, or use lognormal in place of gamma.`);
    return headedBlock(isHeaded ? names : undefined, sliceTable(marginals, count, call.onProgress));
  },
});

function readFamilies(block: Block, units: Units): LossFamily[] {
  const argument = "families";
  if (block.values.length > 1)
    return wordsForUnits(argument, block, units).map(({ word, place }) => familyOf(word, place));
  return Array<LossFamily>(units.units).fill(familyOf(textIn(onlyCell(argument, block), argument), arg(argument)));
}

function familyOf(word: string, place: Place): LossFamily {
  const family = familyNamed(folded(word));
  if (family) return family;
  throw faultAt(
    place,
    `${quoted(word)} is not a family.`,
    didYouMean(word, LOSS_FAMILIES, `Choose from ${LOSS_FAMILIES.join(", ")}.`),
  );
}

/** Beyond this ratio of deviation to mean, all of a skewed unit's mean lies in its last row. */
const LARGEST_CV = 1e6;

function checked(marginal: Marginal, name: string, isCv: boolean): Marginal {
  const { family, mean, deviation } = marginal;
  if (family === "normal" || deviation === 0) return marginal;
  if (!(mean > 0))
    throw faultAt(
      "means",
      `${shown(mean)} for ${quoted(name)} is not above 0, as a ${family}'s mean must be.`,
      "Raise it, or use normal.",
    );
  const about = `${quoted(name)} has a deviation of ${shown(deviation)} and a mean of ${shown(mean)}`;
  if (deviation > LARGEST_CV * mean)
    throw faultAt("deviations", `${about}, which no table can show.`, "Check that both are in the same units.");
  if (family !== "pareto" || deviation > mean) return marginal;
  const asCv = isCv ? [] : [say`If it is a multiple of the mean, add the option ${opt("cv")}.`];
  throw faultAt(
    "deviations",
    `${about}, but a pareto's deviation exceeds its mean.`,
    "Use lognormal or gamma.",
    ...asCv,
  );
}
