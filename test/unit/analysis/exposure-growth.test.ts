import { expectClose, refusal, report } from "../../support/formulas";

/** Claim sizes are gamma with one scale, so given the counts the total is gamma too. */
const GAMMA = [[[3, 0.5]], [[1, 4]], [[1, 0.5]], [[0.2, 0]], 1];
const PAPER = [[[100, 100]], [[1, 2]], null, [[0.01, 0.005]], 1];
const figures = (...args) => {
  const rows = report("EXPOSUREGROWTH", ...args);
  return [rows.Allocation ?? rows["Co-SD"], rows.Marginal].map((row) => row.slice(0, -1));
};

// By SciPy, summing those gamma distributions over the counts.
test.each([
  ["tvar", 0.99, [8.68054, 12.36237], [6.22479, 4.80899]],
  ["wang", 0.5, [3.96852, 3.26459], [3.60444, 2.50084]],
  ["dual", 3, [4.63459, 4.02979], [4.01564, 2.84468]],
])("%s of gamma claims is well within 0.1%% of its series", (measure, param, allocation, marginal) => {
  expectClose(figures(...GAMMA, measure, param), [allocation, marginal], 3e-4 * (allocation[0] + allocation[1]));
});

test("Venter, Major and Kreps's constant claims are exact", () => {
  const tail = report("EXPOSUREGROWTH", ...PAPER, "tvar", 0.8);
  expectClose(
    [tail.Allocation[0], tail.Allocation[2], tail.Allocation[2] + tail.Marginal[0] / 100],
    [109.973, 340.309, 341.383],
    6e-4,
  );
  expectClose(figures(...PAPER, "expmoment", 0.094431)[1][0], 109.916, 6e-4);
});

test.each([
  ["a million claims", [[[1e6, 3e5]], [[1234.56, 789.01]], [[0, 2]], null, 1]],
  ["sizes with no common step", [[[3, 2]], [[1, Math.SQRT2]], null, [[0, 0.1]], 2]],
  ["a lattice finer than any size", [[[3, 2]], [[0.6, 1.5]], null, null, 0.5]],
  ["tiny amounts and idle lines", [[[3, 0, 2]], [[1e-90, 5e-90, 0]], 2, 0.1, 1]],
])("the variance of %s is its closed form", (_, [counts, severity, cv, contagion, step]) => {
  const each = (given, k) => given?.[0]?.[k] ?? given ?? 0;
  const variance = (count, k) => severity[0][k] ** 2 * count * (1 + each(cv, k) ** 2 + each(contagion, k) * count);
  const parts = counts[0].map(variance);
  const rises = counts[0].map((count, k) => ((variance(count + step, k) - parts[k]) * count) / step);
  expectClose(figures(counts, severity, cv, contagion, step, "variance"), [parts, rises], 1e-3 * (parts[0] + parts[1]));
});

test("small claims keep their share of the tail, though a remote claim makes the first grids far too coarse for them", () => {
  // The worst 20% are the 1 − e^(−0.1) of years with a large claim, and the worst of the rest by a normal of deviation 900.
  const [rest, deviation, density] = [Math.exp(-0.1), 900, 0.195137];
  const [[small]] = figures([[4.05e5, 0.1, 1e-7]], [[1, 1e6, 3e6]], [[1, 0, 0]], null, 0.1, "xtvar", 0.8);
  expectClose(small, (rest * deviation * density) / 0.2, 150);
});

test("stdev is the report without a measure, under the heading Allocation", () => {
  expect(report("EXPOSUREGROWTH", ...GAMMA, "sd").Allocation).toEqual(report("EXPOSUREGROWTH", ...GAMMA)["Co-SD"]);
});

test.each([
  ["var", 0.99, /^measure: var cannot/],
  ["ccoc", 0.1, /too remote/],
  ["expmoment", 4, /too remote/],
  [null, 0.99, /^param needs a measure/],
])("%s at %d is refused", (measure, param, words) => {
  expect(refusal("EXPOSUREGROWTH", ...GAMMA, measure, param)).toMatch(words);
});
