import { optionWords } from "../../cells/kinds/kind";
import { measureParameters, oneMeasure } from "../../cells/kinds/measures";
import { probabilityColumn, rankingTotal, scenarioRange } from "../../cells/kinds/tables";
import { checkWork, GROUP_THE_UNITS } from "../../cells/limits";
import { type Line, report, type ResultCell, totalOf } from "../../cells/results";
import { incremental, type MeasureOutcome, shapley, standAlone } from "../../engine/analysis/comparison";
import { faultAt } from "../../engine/errors";
import { arg, opt, say } from "../../engine/faults";
import { allocationOf } from "../../engine/measures/allocate";
import { valueEffort } from "../../engine/measures/effort";
import { sumOf } from "../../engine/numerics/sum";
import { defineFunction } from "../definition";
import { LOSSES } from "../example-data";

const MOST_SHAPLEY_UNITS = 10;

const shownOutcome = (outcome: MeasureOutcome): ResultCell => (typeof outcome === "number" ? outcome : "");

export const ALLOCCOMPARE = defineFunction({
  name: "ALLOCCOMPARE",
  summary:
    "Each unit's allocation beside its stand-alone risk, its diversification benefit, and the proportional and incremental methods.",
  result: "A report. The option `shapley` adds its last row, for up to 10 units and no `total`.",
  args: {
    range: scenarioRange,
    total: rankingTotal,
    measure: oneMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: optionWords('"down", or "shapley" to add Shapley values for up to 10 units'),
  },
  example: { range: LOSSES, measure: "tvar", param: 0.8, options: "shapley" },
  cost: (given, { range }) => given * Math.min(2 ** range.columns / range.columns, 100),
  compute({ range: { portfolio, names }, total, measure: { measure }, options }) {
    const { rows, units } = portfolio.table;
    const withShapley = options.has("shapley");
    if (withShapley && total) {
      throw faultAt(
        "options",
        say`${opt("shapley")} shares out the sum of the units in ${arg("range")}.`,
        say`Leave ${arg("total")} out, or remove the option.`,
      );
    }
    if (withShapley && units > MOST_SHAPLEY_UNITS) {
      throw faultAt(
        "options",
        say`${opt("shapley")} takes up to ${MOST_SHAPLEY_UNITS} units, not ${units}.`,
        GROUP_THE_UNITS,
      );
    }
    const values = 2 * units + (withShapley ? 2 ** units : 0);
    checkWork(rows, { sorts: 1 + values * valueEffort(measure), columns: 2 * values }, GROUP_THE_UNITS);

    const allocated = allocationOf(portfolio, measure);
    const alone = standAlone(portfolio, [measure]).map(([outcome]) => shownOutcome(outcome));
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
      { label: "Incremental", cells: incremental(portfolio, measure).map(shownOutcome) },
    ];
    if (withShapley) lines.push({ label: "Shapley", cells: shapley(portfolio, measure) ?? names.map(() => "") });
    return report(names, lines, options);
  },
});
