import { consistent, readCorrelationMatrix } from "../../cells/correlations";
import { numberPerUnit, oneNumber, optional, optionWords, plainCells } from "../../cells/kinds/kind";
import { report } from "../../cells/results";
import { checkUnitsNotNegative, namesAmong, unitsOf } from "../../cells/unit-values";
import { faultAt, shown } from "../../engine/errors";
import { sumOf } from "../../engine/numerics/sum";
import { coDeviations } from "../../engine/reinsurance/normal-layer";
import { shifted } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";

export const CORRALLOC = defineFunction({
  name: "CORRALLOC",
  summary:
    "Adds up stand-alone capital through a correlation matrix, as the standard formula does, and allocates the result.",
  result: "A report: `Stand-alone`, `Allocated` and `Diversification`.",
  args: {
    capital: numberPerUnit(
      "Each module's stand-alone capital, in a row or a column, with the modules' names if you wish.",
    ),
    correlations: plainCells("A correlation matrix, of which one triangle will do, or one number for every pair."),
    allocated: optional(
      oneNumber("What these modules were allocated together, one level up. The allocation is scaled to add to it."),
    ),
    options: optionWords('"down" to list the modules down the page'),
  },
  example: {
    capital: [
      ["Market", "Life", "Non-life"],
      [400, 250, 150],
    ],
    correlations: 0.25,
  },
  cost: (given, { capital }) => given + (capital.rows * capital.columns) ** 3 / 100,
  compute({ capital, correlations, allocated, options }) {
    const names = namesAmong(capital);
    const alone = capital.values;
    checkUnitsNotNegative("capital", alone, names);
    // The gradient of √(c′Rc) is that of the deviation of a sum of units whose own deviations are c.
    const parts = coDeviations(alone, consistent(readCorrelationMatrix(correlations, unitsOf(capital))));
    const whole = sumOf(parts);
    if (allocated && whole === 0)
      throw faultAt(
        "allocated",
        `${shown(allocated)} cannot be shared, since these modules need no capital together.`,
        "Leave it out.",
      );
    const shares = allocated === undefined || whole === 0 ? parts : parts.map((part) => allocated * (part / whole));
    const lines = [
      { label: "Stand-alone", cells: alone },
      { label: "Allocated", cells: shares },
      { label: "Diversification", cells: shifted(alone, -1, shares) },
    ];
    return report(names, lines, options);
  },
});
