import { oneNumber, optional, optionWords } from "../../cells/kinds/kind";
import { probabilityColumn, scenarioTable } from "../../cells/kinds/tables";
import { report } from "../../cells/results";
import { faultAt, shown } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { unitMeans } from "../../engine/scenarios/kernel";
import { oneColumn } from "../../engine/scenarios/table";
import { allocations, defineFunction } from "../definition";

/** The firm's claim on each unit's profits, less the unit's call on its capital (Venter, Major and Kreps, section 7). */
export const FIRMVALUE = defineFunction({
  name: "FIRMVALUE",
  summary:
    "Each unit's value to the firm: its profits in good scenarios, less the cost of covering its losses in bad ones.",
  result: "A report.",
  args: {
    earnings: scenarioTable("A row per scenario and a column per unit, with profits positive and losses negative.", {
      probs: "pricingProbs",
    }),
    pricingProbs: {
      ...probabilityColumn,
      help: "A column of the probabilities used for pricing. Leave it out if all are equal.",
    },
    rate: optional(oneNumber("The interest rate at which a year's earnings are discounted, such as 0.03.")),
    options: optionWords(
      '"down" to list the units down the page',
      say`${arg("earnings")} already holds profits, so remove it.`,
    ),
  },
  example: {
    earnings: [
      [8, -2],
      [-4, 6],
    ],
    pricingProbs: [[0.6], [0.4]],
    rate: 0.03,
  },
  cost: allocations(1),
  compute({ earnings: { portfolio, names }, rate = 0, options }) {
    if (rate <= -1) throw faultAt("rate", `${shown(rate)} is not above -1.`, "Type 0.03 for 3%.");
    const claimOn = (sign: number): number[] =>
      portfolio.eachUnit(
        (column) =>
          unitMeans(oneColumn(column.map((amount) => Math.max(0, sign * amount))), portfolio.total.probs)[0] /
          (1 + rate),
      );
    const [profit, cost] = [claimOn(1), claimOn(-1)];
    const lines = [
      { label: "Profit claim", cells: profit },
      { label: "Capital cost", cells: cost },
      { label: "Value", cells: profit.map((amount, unit) => amount - cost[unit]) },
    ];
    return report(names, lines, options);
  },
});
