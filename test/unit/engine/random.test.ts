import { cholesky } from "../../../src/engine/numerics/cholesky";
import { seededDraws, uniformAt } from "../../../src/engine/numerics/random";

test("the counter's draws are the released ones", () => {
  expect([1, 2, 1e6].map((counter) => uniformAt(counter) * 2 ** 32)).toEqual([1684164658, 3653269916, 3977198504]);
});

test("a key's uniform draws are those of NumPy's Mersenne Twister from the same words", () => {
  const { uniform } = seededDraws([1, 2.5]);
  // The first three seed the other kinds of draw.
  expect([uniform(), uniform()]).toEqual([0.7935423855240225, 0.6143686522417073]);
});

test("a key's other draws never change", () => {
  const { normal, gamma, beta, poisson } = seededDraws([1]);
  const drawn = [normal(), gamma(0.5), gamma(4), beta(0.3, 0.4), beta(2, 5), poisson(3), poisson(500)];
  expect(drawn.map((value) => Number(value.toPrecision(12)))).toMatchInlineSnapshot(`
   [
     0.173613353842,
     0.206288472711,
     3.56591365543,
     0.0924802415711,
     0.367113447237,
     2,
     478,
   ]
  `);
});

test.each([
  ["normal", [], 0, 1],
  ["gamma", [0.3], 0.3, 0.3],
  ["gamma", [6], 6, 6],
  ["beta", [0.001, 0.003], 0.25, 0.1875 / 1.004],
  ["beta", [0.5, 4], 1 / 9, 2 / (4.5 ** 2 * 5.5)],
  ["beta", [3, 3], 0.5, 1 / 28],
  ["beta", [2, 6], 0.25, 12 / (64 * 9)],
  ["poisson", [0.4], 0.4, 0.4],
  ["poisson", [900], 900, 900],
])("%s %j has its mean and variance", (kind, parameters, mean, variance) => {
  const draw = seededDraws([7])[kind];
  const sample = Array.from({ length: 20_000 }, () => draw(...parameters));
  const average = (of) => sample.reduce((sum, value) => sum + of(value), 0) / sample.length;
  expect(Math.abs(average((value) => value) - mean)).toBeLessThan(4 * Math.sqrt(variance / sample.length));
  expect(average((value) => (value - mean) ** 2) / variance).toBeCloseTo(1, 0.8);
});

test("Cholesky's factor is the textbook one, and an indefinite matrix has none", () => {
  const factor = cholesky(Float64Array.of(4, 12, -16, 12, 37, -43, -16, -43, 98), 3);
  expect(factor).toEqual(Float64Array.of(2, 0, 0, 6, 1, 0, -8, 5, 3));
  expect(cholesky(Float64Array.of(1, 2, 2, 1), 2)).toBeUndefined();
});
