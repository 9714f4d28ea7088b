import { keptRows } from "../../cells/alignment";
import { oneNumber, optional, plainCells, rowOptions } from "../../cells/kinds/kind";
import { besideColumn, probabilityColumn, scenarioReader } from "../../cells/kinds/tables";
import { checkOneColumn, placeIn, type Range } from "../../cells/range";
import { rowResult } from "../../cells/results";
import { readBeside } from "../../cells/scenarios";
import { numberIn, onlyCell } from "../../cells/values";
import { faultAt, faultThat, shown } from "../../engine/errors";
import { opt, say } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import { allocations, defineFunction } from "../definition";
import { INSCO_ROWS, LOSSES } from "../example-data";

function checkTruthValues(condition: Range): void {
  const row = condition.table.values.findIndex((value) => value !== 0 && value !== 1);
  if (row < 0) return;
  throw faultAt(
    placeIn(condition, row, 0),
    `${shown(condition.table.values[row])} is neither true nor false.`,
    "Enter TRUE, FALSE, 1 or 0.",
  );
}

/** Kreps's general form of a co-measure. */
export const COMEASURE = defineFunction({
  name: "COMEASURE",
  summary:
    "Each unit's share of a measure of your own: its average loss times your leverage, over the scenarios that meet your condition.",
  result: "A number for each unit. It is E[(X − a E X) · leverage given condition].",
  args: {
    range: scenarioReader(),
    leverage: plainCells("A column with the multiplier of each scenario's losses, or one number for all."),
    a: optional(
      oneNumber("How much of each unit's mean to take off its losses first: 1 for all of it. The default is 0."),
    ),
    condition: optional(
      besideColumn(
        "range",
        "A column of TRUE and FALSE, or 1 and 0, that picks the scenarios. Leave it out to use them all.",
        { booleans: true },
      ),
    ),
    probs: probabilityColumn,
    options: rowOptions,
  },
  example: {
    range: LOSSES,
    leverage: 1,
    a: 1,
    condition: {
      name: "MMULT(DROP(Losses, 1), {1; 1; 1}) > 50",
      cells: INSCO_ROWS.map(([a, b, c]) => [a + b + c > 50]),
    },
  },
  cost: allocations(1),
  compute({ range, leverage: multipliers, a = 0, condition, options }, { given }) {
    const constant =
      multipliers.values.length === 1 ? numberIn(onlyCell("leverage", multipliers), "leverage") : undefined;
    const leverage = constant === undefined ? readBeside("leverage", multipliers, given.range, options) : undefined;
    if (leverage) checkOneColumn(leverage);
    if (condition) checkTruthValues(condition);
    const strictlyBeside = [leverage, condition].filter((column) => column !== undefined);
    const { portfolio, names, counted } = range({ strictlyBeside, columnsApart: !options.has("total") });
    if (counted.kept?.at(-1) === counted.dataRows && (condition || (leverage && a !== 0))) {
      throw faultAt(
        "options",
        say`${opt("zerorest")} adds a scenario that has no leverage or condition.`,
        "Give it a row of its own, and remove the option.",
      );
    }

    const [factors, holds] = [leverage, condition].map((column) => column && keptRows(column.table, counted).values);
    const chances = portfolio.total.weigh(() => 1).map((p, row) => p * (holds?.[row] ?? 1));
    const chance = sumOf(chances);
    if (chance === 0)
      throw faultThat("condition", "is true in no scenario that can occur.", "Loosen it, or leave it out.");
    const values = chances.map((p, row) => (p / chance) * (constant ?? factors![row]));
    const cells = portfolio.allocate(a === 0 ? { values } : { values, sum: (1 - a) * sumOf(values) });
    return rowResult(names, [{ label: "", cells }], options);
  },
});
