import type { Block } from "../../cells/block";
import { quoted } from "../../cells/messages";
import { placeIn, readRange } from "../../cells/range";
import { report } from "../../cells/results";
import { isUnlimited } from "../../cells/treaties";
import { inOrderOf, readUnitValues } from "../../cells/unit-values";
import { levelIn, needed, neededNumber, onlyCell } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { checkParameter, LEVEL } from "../../engine/measures/parameters";
import { isConsistent } from "../../engine/numerics/cholesky";
import { coDeviations, standardLayer } from "../../engine/reinsurance/normal-layer";
import type { Formula } from "../formula";
import { checkColumnOrder } from "./column-order";

const ROUNDING = 1e-9;

export const NORMALXOL: Formula<"NORMALXOL"> = (args) => {
  // The means move the attachment and the total alike, so they give only the units' names and number.
  const means = readUnitValues("means", args.means);
  const sds = readUnitValues("sds", args.sds);
  const deviations = inOrderOf(sds, { ...means, units: means.values.length });
  const names = means.names ?? sds.names ?? Array.from(deviations, (_, unit) => `Unit ${unit + 1}`);
  const negative = deviations.findIndex((deviation) => deviation < 0);
  if (negative >= 0)
    throw new InputError(
      `sds: ${shown(deviations[negative])} for ${quoted(names[negative])} is negative. Enter 0 or more.`,
    );
  const parts = coDeviations(deviations, readCorrelations(args.correlations, names));

  const attach = readLevel("attach", args.attach);
  const exhaust = isUnlimited(onlyCell("exhaust", args.exhaust)) ? 1 : readLevel("exhaust", args.exhaust);
  if (exhaust <= attach)
    throw new InputError(`exhaust: ${shown(exhaust)} is not above attach, ${shown(attach)}. Give a higher level.`);
  const shift = neededNumber("lambda", args.lambda, "Give the Wang parameter, such as 0.3.");
  if (shift < 0) throw new InputError(`lambda: wang needs λ ≥ 0, not ${shown(shift)}. Enter 0 or more.`);

  // Major's equation 31: each unit bears the layer in proportion to its regression on the total.
  const under = (lambda: number): Float64Array => parts.map((part) => part * standardLayer(attach, exhaust, lambda));
  return report(names, [
    { label: "Expected", cells: under(0) },
    { label: "Distorted", cells: under(shift) },
  ]);
};

function readLevel(argument: string, block: Block | null): number {
  const level = levelIn(onlyCell(argument, needed(argument, block, "Give a level, such as 0.9.")), argument);
  checkParameter(LEVEL, level, argument, "a level");
  return level;
}

/** The whole matrix, row by row. */
function readCorrelations(given: Block | null, names: readonly string[]): Float64Array {
  const block = needed("correlations", given, "Give a matrix, or one number for every pair, such as 0.");
  const units = names.length;
  const matrix = block.values.length === 1 ? uniformMatrix(block, units) : readMatrix(block, names);
  if (isConsistent(matrix, units)) return matrix;
  throw new InputError(
    `correlations: no ${units} units can have these together, since some mix of them would have a negative variance. ` +
      "Move the strongest towards 0.",
  );
}

function uniformMatrix(block: Block, units: number): Float64Array {
  const value = neededNumber("correlations", block, "");
  if (Math.abs(value) > 1)
    throw new InputError(`correlations: ${shown(value)} is no correlation. Enter one from -1 to 1.`);
  return new Float64Array(units * units).map((_, at) => (at % (units + 1) === 0 ? 1 : value));
}

function readMatrix(block: Block, names: readonly string[]): Float64Array {
  const range = readRange("correlations", block);
  const { rows, units, values } = range.table;
  if (rows !== names.length || units !== names.length) {
    throw new InputError(
      `correlations has ${rows} × ${units} numbers, but there are ${names.length} units. ` +
        "Give a row and a column for each unit, or one number for every pair.",
    );
  }
  values.forEach((value, at) => {
    const [row, column] = [Math.floor(at / units), at % units];
    const refuse = (fault: string): never => {
      throw new InputError(`${placeIn(range, row, column)}: ${shown(value)} ${fault}`);
    };
    const mirror = values[column * units + row];
    if (row === column && Math.abs(value - 1) > ROUNDING) refuse("is a unit's correlation with itself. Enter 1.");
    if (Math.abs(value) > 1 + ROUNDING) refuse("is no correlation. Enter one from -1 to 1.");
    if (Math.abs(value - mirror) > ROUNDING)
      refuse(`differs from ${shown(mirror)} across the diagonal. Fill both halves alike.`);
  });
  checkColumnOrder(range, names);
  return values;
}
