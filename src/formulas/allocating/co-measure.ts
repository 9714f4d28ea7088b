import { keptRows } from "../../cells/alignment";
import { readOptions } from "../../cells/options";
import { checkOneColumn, placeIn, type Range } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { readBeside, readScenarios } from "../../cells/scenarios";
import { isOmitted, needed, optionalNumber } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { sumOf } from "../../engine/numerics/sum";
import type { Formula } from "../formula";

function checkTruthValues(condition: Range): void {
  const row = condition.table.values.findIndex((value) => value !== 0 && value !== 1);
  if (row < 0) return;
  throw new InputError(
    `${placeIn(condition, row, 0)}: ${shown(condition.table.values[row])} is neither true nor false. Enter TRUE, FALSE, 1 or 0.`,
  );
}

/** Kreps's general form: E[(X − a E X) · leverage given condition]. */
export const COMEASURE: Formula<"COMEASURE"> = (args, { rankings }) => {
  const options = readOptions(args.options);
  const given = needed("leverage", args.leverage, "Give a column with a weight for each scenario, or one number.");
  const constant = given.values.length === 1 ? optionalNumber("leverage", given) : undefined;
  const a = optionalNumber("a", args.a) ?? 0;
  const leverage = constant === undefined ? readBeside("leverage", given, args.range, options) : undefined;
  const condition = isOmitted(args.condition)
    ? undefined
    : readBeside("condition", args.condition, args.range, options, { booleans: true });
  const strictlyBeside = [leverage, condition].filter((column) => column !== undefined);
  strictlyBeside.forEach(checkOneColumn);
  if (condition) checkTruthValues(condition);
  const settings = { rankings, strictlyBeside, columnsApart: !options.has("total") };
  const { portfolio, names, counted } = readScenarios(args, options, settings);
  if (counted.kept?.at(-1) === counted.dataRows && (condition || (leverage && a !== 0))) {
    throw new InputError(
      "options: zerorest adds a scenario that has no leverage or condition. Give it a row of its own, and remove zerorest.",
    );
  }

  const [factors, holds] = [leverage, condition].map((column) => column && keptRows(column.table, counted).values);
  const chances = portfolio.total.weigh(() => 1).map((p, row) => p * (holds?.[row] ?? 1));
  const chance = sumOf(chances);
  if (chance === 0)
    throw new InputError("condition is true in no scenario that can occur. Loosen it, or leave it out.");
  const values = chances.map((p, row) => (p / chance) * (constant ?? factors![row]));
  const cells = portfolio.allocate(a === 0 ? { values } : { values, sum: (1 - a) * sumOf(values) });
  return rowResult(names, [{ label: "", cells }], options);
};
