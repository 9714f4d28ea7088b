import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters } from "../../cells/kinds/measures";
import { probabilityColumn } from "../../cells/kinds/tables";
import { report, type ResultCell } from "../../cells/results";
import { onlyProgramme } from "../../cells/treaty-programmes";
import { sumOf } from "../../engine/numerics/sum";
import { costOfRelief } from "../../engine/programmes/relief";
import { unitCosts } from "../../engine/programmes/unit-costs";
import { defineFunction } from "../definition";
import { capitalMeasure } from "./capital-measure";
import { FOUR_YEARS } from "./example-programme";
import { BOOK_KINDS } from "./read-book";
import { programmeCost, readBookTreaties } from "./read-signed";

export const TREATYALLOC = defineFunction({
  name: "TREATYALLOC",
  summary:
    "Each unit's gross and net risk under a reinsurance programme as it is signed, with its share of the cost and its capital relief.",
  result: "A report with a column for each unit. [Programmes](programmes.md) explains its rows.",
  args: {
    ...BOOK_KINDS,
    measure: capitalMeasure,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions(),
  },
  example: { ...FOUR_YEARS, measure: "xtvar", param: 0.75 },
  cost: (given, sizes) => programmeCost(given, sizes) * (1 + sizes.range.columns + sizes.events.columns),
  compute({ range: gross, treaties: table, measure, options }, { onProgress }) {
    const treaties = onlyProgramme(readBookTreaties(gross, table, () => 2 * gross.book.units));
    const costs = unitCosts(gross.book, treaties, gross.weights, measure, onProgress);
    const { netCost, capitalRelief } = costs;
    const priced = (cost: number, relief: number): ResultCell => costOfRelief(cost, relief, costs.grossMeasure) ?? "";
    const lines = [
      { label: "Gross", cells: costs.gross },
      { label: "Net", cells: costs.net },
      { label: "Relief", cells: costs.relief },
      { label: "Capital relief", cells: capitalRelief },
      { label: "Expected recovery", cells: costs.expectedRecovery },
      { label: "Premium", cells: costs.premium },
      { label: "Reinstatement premium", cells: costs.reinstatementPremium },
      { label: "Net cost", cells: netCost },
      {
        label: "Cost of relief",
        cells: Array.from(netCost, (cost, unit) => priced(cost, capitalRelief[unit])),
        total: priced(sumOf(netCost), sumOf(capitalRelief)),
      },
      { label: "Marginal net", cells: costs.marginalNet },
    ];
    return report(gross.names, lines, options);
  },
});
