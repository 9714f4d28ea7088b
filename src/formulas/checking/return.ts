import { numberPerUnit, oneNumber, optional } from "../../cells/kinds/kind";
import { ratioLine, report } from "../../cells/results";
import { inOrderOf, namesAmong, unitsOf } from "../../cells/unit-values";
import { aboveZero } from "../../cells/values";
import { sumOf } from "../../engine/numerics/sum";
import { allocations, defineFunction } from "../definition";

/** Value added below this share of the profit is rounding. */
const RETURN_ROUNDING = 1e-12;

export const ALLOCRETURN = defineFunction({
  name: "ALLOCRETURN",
  summary: "Each unit's return on its allocated capital, the value that it adds, and whether to grow or shrink it.",
  result: "A report. Units are matched by name if both arguments have names, and a column headed Total is left out.",
  args: {
    allocation: numberPerUnit("The risk allocated to each unit, such as the result of COXTVAR."),
    profit: numberPerUnit("Each unit's expected profit."),
    capital: optional(
      oneNumber(
        "The company's actual capital, to which the allocation is scaled. Leave it out to use the allocation as it is.",
      ),
    ),
    hurdle: optional(
      oneNumber(
        "The return required on capital, such as 0.1. Leave it out to use the company's own return, or 0 if that is negative.",
      ),
    ),
  },
  example: {
    allocation: [
      ["A", "B"],
      [30, 20],
    ],
    profit: [
      ["B", "A"],
      [6, 4],
    ],
    capital: 100,
  },
  cost: allocations(1),
  compute({ allocation, profit: profits, capital: held, hurdle: required }) {
    const profit = inOrderOf(profits, unitsOf(allocation));
    const sum = sumOf(allocation.values);
    const isRounding = Math.abs(sum) <= RETURN_ROUNDING * sumOf(allocation.values.map(Math.abs));
    const allocated = aboveZero("allocation", isRounding ? 0 : sum, "Allocate a measure of capital, such as xtvar.");
    const booked = aboveZero("capital", held ?? allocated, "Give the company's capital, or leave it out.");
    const capital = allocation.values.map((amount) => amount * (booked / allocated));
    // Against a negative hurdle, a line that loses money would seem to add value.
    const hurdle = required ?? Math.max(0, sumOf(profit) / booked);
    const valueAdded = (earned: number, amount: number): number =>
      Math.abs(earned - hurdle * amount) <= RETURN_ROUNDING * Math.abs(earned) ? 0 : earned - hurdle * amount;
    const added = profit.map((earned, unit) => valueAdded(earned, capital[unit]));
    return report(namesAmong(allocation, profits), [
      { label: "Capital", cells: capital, total: booked },
      { label: "Profit", cells: profit },
      ratioLine("Return", profit, capital),
      { label: "Value added", cells: added, total: valueAdded(sumOf(profit), booked) },
      { label: "Signal", cells: Array.from(added, (value) => (value > 0 ? "Grow" : value < 0 ? "Shrink" : "Hold")) },
    ]);
  },
});
