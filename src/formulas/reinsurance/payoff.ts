import { keptRows } from "../../cells/alignment";
import { readDistortion } from "../../cells/measures";
import { checkOneColumn, placeIn, type Range } from "../../cells/range";
import { report } from "../../cells/results";
import { readBeside, readScenarios } from "../../cells/scenarios";
import { needed } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { addUp } from "../../engine/reinsurance/add-up";
import { Valuation } from "../../engine/reinsurance/valuation";
import { weightedSums } from "../../engine/scenarios/kernel";
import { sumRows, type Table } from "../../engine/scenarios/table";
import type { Formula } from "../formula";
import { checkColumnOrder } from "./column-order";
import { readReinsuranceOptions } from "./read-programme";

/** Gradients may miss the payment by this share of its largest value. */
const LARGEST_MISS = 1e-6;
const SUM_ROUNDING = 1e-15;

export const PAYOFFALLOC: Formula<"PAYOFFALLOC"> = (args, { rankings }) => {
  const options = readReinsuranceOptions(args.options);
  const { distortion } = readDistortion(args.distortion, args.param);
  const read = (argument: "payment" | "gradients", remedy: string): Range =>
    readBeside(argument, needed(argument, args[argument], remedy), args.range, options);
  const payment = read("payment", "Select a column with the contract's payment in each scenario.");
  const gradients = read("gradients", "Select the payment's part for each unit, laid out as range.");
  checkOneColumn(payment);
  const { portfolio, names, counted } = readScenarios(args, options, { rankings, beside: [payment, gradients] });
  if (gradients.table.units !== names.length) {
    throw new InputError(
      `gradients has ${gradients.table.units} columns, but range has ${names.length}. Give a column for each unit.`,
    );
  }
  checkColumnOrder(gradients, names);
  const payments = keptRows(payment.table, counted).values;
  const parts = keptRows(gradients.table, counted);
  checkAddsUp(parts, payments, (row) => placeIn(gradients, counted.kept?.[row] ?? row));

  const valuation = new Valuation(portfolio, distortion);
  const e1 = weightedSums(parts, valuation.weights);
  const e2 = valuation.secondTerm(payments);
  const lines = [
    { label: "Allocation", cells: addUp([e1, e2]) },
    { label: "E1", cells: e1 },
    { label: "E2", cells: e2 },
  ];
  return report(names, lines, options);
};

/** Euler's theorem: the gradients of a contract that scales with the book add up to it (Major, theorem 1). */
function checkAddsUp(gradients: Table, payments: Float64Array, place: (row: number) => string): void {
  const { sums, magnitude } = sumRows(gradients);
  const largest = payments.reduce((most, payment) => Math.max(most, Math.abs(payment)), 0);
  const tolerance = Math.max(LARGEST_MISS * largest, SUM_ROUNDING * magnitude);
  const row = sums.findIndex((sum, i) => !(Math.abs(sum - payments[i]) <= tolerance));
  if (row < 0) return;
  throw new InputError(
    `${place(row)}: the gradients add to ${shown(sums[row], 9)}, but the payment is ${shown(payments[row], 9)}. ` +
      "They must add up to it, so let the contract's limits and attachments grow with the units.",
  );
}
