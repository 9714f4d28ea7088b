import { faultAt } from "../errors";
import { arg, say } from "../faults";
import { Sum } from "../numerics/sum";
import { spreadOverRows } from "../scenarios/tie-breaking";
import type { Total } from "../scenarios/total";
import type { MeasureDefinition } from "./definition";
import { atLeast, numberParameter, UNBOUNDED } from "./parameters";
import { findStep } from "./reach";

/** Calibration tries each block length in turn, and stops at about this many rows read. */
const MOST_ROWS_SEARCHED = 2e8;

function fullBlocks(total: Total, length: number): number {
  if (total.probs) {
    throw faultAt(
      "probs",
      "blockminvar needs equally likely rows.",
      say`Leave ${arg("probs")} out.`,
      "For weighted rows, choose dual.",
    );
  }
  if (length <= total.rows) return Math.floor(total.rows / length);
  throw faultAt(
    "param",
    `blockminvar needs a full block of ${length} rows, but there are ${total.rows}.`,
    "Shorten the block.",
  );
}

function largestIn(values: Float64Array, from: number, length: number): number {
  let largest = values[from];
  for (let i = from + 1; i < from + length; i++) if (values[i] > largest) largest = values[i];
  return largest;
}

function meanWorst(total: Total, length: number): number {
  const blocks = fullBlocks(total, length);
  const sum = new Sum();
  for (let block = 0; block < blocks; block++) sum.add(largestIn(total.values, block * length, length) / blocks);
  return sum.value;
}

export const blockMinvar: MeasureDefinition = {
  name: "blockminvar",
  title: "Worst of each block",
  summary:
    "For a time series: the mean of the worst period in each run of N. It alone depends on the order of the rows.",
  formula: "the mean of the largest Y in each full block of N consecutive rows",
  source: "Cherny and Orlov, 3.3",
  rare: true,
  parameters: [{ ...numberParameter("N", "Rows in a block", atLeast(1), UNBOUNDED, [1, 50]), kind: "whole" }],
  example: [[4]],
  marginal: true,
  countsMean: true,
  directional: true,
  measure: ([[length]]) => ({
    hints: { reach: 1 },
    drawLength: length,
    value: (total) => meanWorst(total, length),
    weights(total) {
      const blocks = fullBlocks(total, length);
      const ranks = spreadOverRows(total.ranking(), (group) => group);
      const values = new Float64Array(total.rows);
      for (let from = 0; from < blocks * length; from += length) {
        const worst = largestIn(ranks, from, length);
        let tied = 0;
        for (let i = from; i < from + length; i++) if (ranks[i] === worst) tied++;
        for (let i = from; i < from + length; i++) if (ranks[i] === worst) values[i] = 1 / (blocks * tied);
      }
      return { values };
    },
  }),
  solve(total, target) {
    const longest = Math.min(total.rows, Math.ceil(MOST_ROWS_SEARCHED / total.rows));
    const steps = new Float64Array(longest).map((_, k) => meanWorst(total, k + 1));
    return 1 + findStep("blockminvar", target, steps, total.tieFloor);
  },
};
