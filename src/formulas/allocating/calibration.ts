import { unpack } from "../../cells/block";
import { checkResultSize, checkWork } from "../../cells/limits";
import { readDistortion, readNames } from "../../cells/measures";
import { placeOf } from "../../cells/messages";
import { readOptions } from "../../cells/options";
import { pairWithRows, readParameterRow } from "../../cells/parameters";
import { readTotal } from "../../cells/scenarios";
import { needed, neededNumber, numberIn } from "../../cells/values";
import { calibrate } from "../../engine/analysis/calibrate";
import { InputError, shown } from "../../engine/errors";
import { CATALOGUE } from "../../engine/measures/catalogue";
import type { Formula } from "../formula";

const SORTS_PER_SEARCH = 10;

export const CALIBRATERISK: Formula<"CALIBRATERISK"> = (args, { rankings }) => {
  const definitions = readNames("measure", args.measure, CATALOGUE);
  const unfit = definitions.find(({ parameters, tabular }) => tabular || parameters.length === 0);
  if (unfit)
    throw new InputError(
      `measure: ${unfit.name} has no single parameter to solve for. Choose one such as tvar or wang.`,
    );
  const target = neededNumber("target", args.target, "Give the amount that the measure should come to.");
  const searches = pairWithRows(definitions, args.param).map(([definition, [row]]) => ({
    definition,
    others: readParameterRow(definition.name, definition.parameters.slice(1), row),
  }));
  const { total } = readTotal(args, readOptions(args.options), rankings).portfolio;
  checkWork(total.rows, { sorts: SORTS_PER_SEARCH * searches.length }, "Calibrate fewer measures in one formula.");
  return searches.map(({ definition, others }) => {
    const solution = calibrate(definition, total, target, others);
    return [solution === Infinity ? "max" : solution];
  });
};

export const DISTORTION: Formula<"DISTORTION"> = (args) => {
  const chances = needed("s", args.s, "Give one or more chances of a worse loss, from 0 to 1.");
  checkResultSize(chances.rows, chances.columns, "Give fewer values of s.");
  const { g } = readDistortion(args.distortion, args.param).distortion;
  return unpack(chances).map((cells, row) =>
    cells.map((cell, column) => {
      if (cell === null) return "";
      const s = numberIn(cell, placeOf("s", row, column));
      if (s >= 0 && s <= 1) return s === 0 || s === 1 ? s : g(s);
      throw new InputError(
        `${placeOf("s", row, column)}: ${shown(s)} is not a probability. Enter a value from 0 to 1.`,
      );
    }),
  );
};
