import { checkWork } from "../../cells/limits";
import { onlyChoice, readMeasures } from "../../cells/measures";
import { readOptions } from "../../cells/options";
import { type Line, report, type ResultCell, totalOf } from "../../cells/results";
import { readScenarios } from "../../cells/scenarios";
import { isOmitted } from "../../cells/values";
import { incremental, type Outcome, shapley, standAlone } from "../../engine/analysis/comparison";
import { InputError } from "../../engine/errors";
import { allocate } from "../../engine/measures/allocate";
import { sumOf } from "../../engine/numerics/sum";
import type { Formula } from "../formula";

const MOST_SHAPLEY_UNITS = 10;

const toCell = (outcome: Outcome): ResultCell => (typeof outcome === "number" ? outcome : "");

export const ALLOCCOMPARE: Formula<"ALLOCCOMPARE"> = (args, { rankings }) => {
  const { measure } = onlyChoice(readMeasures(args.measure, args.param));
  const options = readOptions(args.options, ["added", "shapley"]);
  const { portfolio, names } = readScenarios(args, options, { rankings });
  const { rows, units } = portfolio.table;
  const withShapley = options.has("shapley");
  if (withShapley && !isOmitted(args.total)) {
    throw new InputError(
      "options: shapley shares out the sum of the units in range. Leave total out, or remove shapley.",
    );
  }
  if (withShapley && units > MOST_SHAPLEY_UNITS) {
    throw new InputError(
      `options: shapley takes up to ${MOST_SHAPLEY_UNITS} units, not ${units}. Group them with GROUPUNITS first.`,
    );
  }
  checkWork(rows, { sorts: 2 * units + (withShapley ? 2 ** units : 0) }, "Group the units with GROUPUNITS first.");

  const allocated = allocate(portfolio, measure);
  const alone = standAlone(portfolio, [measure]).map(([outcome]) => toCell(outcome));
  const aloneSum = totalOf({ cells: alone });
  const fromAlone = (cellOf: (value: number, unit: number) => ResultCell): ResultCell[] =>
    alone.map((value, unit) => (typeof value === "number" ? cellOf(value, unit) : ""));
  const lines: Line[] = [
    { label: "Stand-alone", cells: alone },
    { label: "Allocated", cells: allocated },
    { label: "Diversification", cells: fromAlone((value, unit) => value - allocated[unit]) },
    {
      label: "Proportional",
      cells: fromAlone((value) =>
        typeof aloneSum === "number" && aloneSum !== 0 ? (value / aloneSum) * sumOf(allocated) : "",
      ),
    },
    { label: "Incremental", cells: incremental(portfolio, measure).map(toCell) },
  ];
  if (withShapley) lines.push({ label: "Shapley", cells: shapley(portfolio, measure) ?? names.map(() => "") });
  return report(names, lines, options);
};
