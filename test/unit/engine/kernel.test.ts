import { weightedSums } from "../../../src/engine/scenarios/kernel";
import { draws } from "../../support/draws";

const { normal } = draws(8);

/** A view with an offset is what a table under a header is. */
const numbers = (length) => Float64Array.from({ length: length + 1 }, normal).subarray(1);

test.each([
  [1, 1],
  [7, 4],
  [8, 5],
  [20_003, 5],
  [1001, 200],
])("the weighted sums of %i x %i are those of a plain loop", (rows, units) => {
  const [values, weights] = [numbers(rows * units), numbers(rows)];
  const byRow = (j) => weights.reduce((sum, weight, i) => sum + weight * values[i * units + j], 0);
  expect([...weightedSums({ rows, units, values }, weights)]).toEqual(
    Array.from({ length: units }, (_, j) => expect.closeTo(byRow(j), 9)),
  );
});
