import { keptRows } from "../../cells/alignment";
import { checkColumnOrder } from "../../cells/column-order";
import { lossOptions } from "../../cells/kinds/kind";
import { measureParameters, oneDistortion } from "../../cells/kinds/measures";
import { besideColumn, besideTable, isZeroRow, probabilityColumn, scenarioReader } from "../../cells/kinds/tables";
import { placeIn } from "../../cells/range";
import { report } from "../../cells/results";
import { faultAt, faultThat, shown } from "../../engine/errors";
import { arg, type Place, say } from "../../engine/faults";
import { addUp } from "../../engine/reinsurance/add-up";
import { Valuation } from "../../engine/reinsurance/valuation";
import { weightedSums } from "../../engine/scenarios/kernel";
import { sumRows, type Table } from "../../engine/scenarios/table";
import { allocations, defineFunction } from "../definition";
import { INSCO_ROWS, LOSSES } from "../example-data";

/** Gradients may miss the payment by this share of its largest value. */
const LARGEST_MISS = 1e-6;
const GRADIENT_ROUNDING = 1e-15;

export const PAYOFFALLOC = defineFunction({
  name: "PAYOFFALLOC",
  summary:
    "Allocates the risk-adjusted value of a contract of your own back to the units, from what it pays in each scenario.",
  result: "A report. The gradients must add up to the payment in each scenario.",
  args: {
    range: scenarioReader(),
    payment: besideColumn("range", "A column with the contract's payment in each scenario."),
    gradients: {
      ...besideTable(
        "range",
        "How the payment changes as each unit grows, laid out as range. Each row must add up to the payment.",
      ),
      blankMatters: isZeroRow,
    },
    distortion: oneDistortion,
    param: measureParameters,
    probs: probabilityColumn,
    options: lossOptions(),
  },
  example: {
    range: LOSSES,
    payment: { name: "DROP(INDEX(Losses, 0, 1), 1) / 4", cells: INSCO_ROWS.map(([a]) => [a / 4]) },
    gradients: { name: "DROP(Losses, 1) * {0.25, 0, 0}", cells: INSCO_ROWS.map(([a]) => [a / 4, 0, 0]) },
    distortion: "wang",
    param: 0.5,
  },
  cost: allocations(2),
  compute({ range, payment, gradients, distortion: { distortion }, options }) {
    const { portfolio, names, counted } = range({ beside: [payment, gradients] });
    if (gradients.table.units !== names.length) {
      throw faultThat(
        "gradients",
        say`has ${gradients.table.units} columns, but ${arg("range")} has ${names.length}.`,
        "Give a column for each unit.",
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
  },
});

/** Euler's theorem: the gradients of a contract that scales with the book add up to it (Major, theorem 1). */
function checkAddsUp(gradients: Table, payments: Float64Array, place: (row: number) => Place): void {
  const { sums, magnitude } = sumRows(gradients);
  const largest = payments.reduce((most, payment) => Math.max(most, Math.abs(payment)), 0);
  const tolerance = Math.max(LARGEST_MISS * largest, GRADIENT_ROUNDING * magnitude);
  const row = sums.findIndex((sum, i) => !(Math.abs(sum - payments[i]) <= tolerance));
  if (row < 0) return;
  throw faultAt(
    place(row),
    `the gradients add to ${shown(sums[row], 9)}, but the payment is ${shown(payments[row], 9)}.`,
    "They must add up to it, so let the contract's limits and attachments grow with the units.",
  );
}
