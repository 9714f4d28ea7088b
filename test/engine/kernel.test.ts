import { addEighths, addEighthsBySimd } from "../../src/engine/scenarios/eighths";
import { weightedSums } from "../../src/engine/scenarios/kernel";
import { draws } from "../support/draws";

const { normal } = draws(8);

/** A view with an offset is what a table under a header is. */
const numbers = (length) => Float64Array.from({ length: length + 1 }, normal).subarray(1);
const sample = (rows, units) => [{ rows, units, values: numbers(rows * units) }, numbers(rows)];

function expectSums(sums, { units, values }, weights) {
  const byRow = (j) => weights.reduce((sum, weight, i) => sum + weight * values[i * units + j], 0);
  expect([...sums]).toEqual(Array.from({ length: units }, (_, j) => expect.closeTo(byRow(j), 9)));
}

const SHAPES = [
  [7, 4],
  [8, 5],
  [20_003, 5],
  [1001, 200],
  [17, 4158],
];

test.each([...SHAPES, [1, 1], [100, 3], [17, 4159]])(
  "the weighted sums of %i x %i are those of a plain loop",
  (rows, units) => {
    const [table, weights] = sample(rows, units);
    expectSums(weightedSums(table, weights), table, weights);
  },
);

test.each(SHAPES)("SIMD and JavaScript agree to the last bit on %i x %i", (rows, units) => {
  const [table, weights] = sample(rows, units);
  expect(addEighthsBySimd(table, weights)).toEqual(addEighths(table, weights));
});

test("a host that forbids WebAssembly gets the same sums", () => {
  const [table, weights] = sample(1001, 20);
  const expected = weightedSums(table, weights);
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new WebAssembly.CompileError("Refused by the content security policy");
  });
  jest.isolateModules(() => {
    expect(jest.requireActual("../../src/engine/scenarios/kernel").weightedSums(table, weights)).toEqual(expected);
  });
  expect(compile).toHaveBeenCalledTimes(1);
  compile.mockRestore();
});
