import { skewedBook } from "../../support/books";
import { call, column, expectClose, INSCO, refusal } from "../../support/formulas";

const allocation = (table, name, q, probs?) => call("RISKALLOC", table, null, name, q, probs, "total rescale")[0];

// SciPy's minimiser and its expectile, each differenced in the units' sizes.
test.each([
  ["evar", 0.7, [15.88602, 18.990156, 51.718632, 86.594808]],
  ["expectile", 0.9, [14.555556, 19.055556, 36.722222, 70.333333]],
])("%s at %d on InsCo is SciPy's, and calibrates back", (name, q, expected) => {
  expectClose(allocation(INSCO, name, q), expected, 1e-6);
  expectClose(call("CALIBRATERISK", INSCO, name, expected[3]), [[q]], 1e-6);
});

test("both run from the mean to the largest total", () => {
  const [means, worst] = [
    [13.4, 18.3, 14.9, 46.6],
    [16, 20, 64, 100],
  ];
  expectClose([allocation(INSCO, "expectile", 0.5), allocation(INSCO, "evar", 1e-15)], [means, means], 1e-5);
  expectClose([allocation(INSCO, "expectile", 1 - 1e-15), allocation(INSCO, "evar", 0.9)], [worst, worst]);
  expectClose(allocation(INSCO, "evar", 0.9 - 1e-9), worst, 1e-6);
  expectClose(call("CALIBRATERISK", INSCO, "evar", 100), [[0.9]], 1e-6);
  expectClose(call("CALIBRATERISK", INSCO, "expectile", 46.6), [[0.5]]);
  for (const target of [40, 100])
    expect(refusal("CALIBRATERISK", INSCO, "expectile", target)).toMatch(/from 46.6 to 100/);
  expect(refusal("RISKALLOC", INSCO, null, "expectile", 0.4)).toMatch(/0.5 ≤ q < 1/);
});

test("a total equal to the expectile has the lower weight", () => {
  // 0.75 · (3 − 2) = 0.25 · (2 + 1), so the expectile is 2.
  expectClose(call("ALLOCWEIGHTS", column([-1, 2, 3]), "expectile", 0.75), column([0.2, 0.2, 0.6]));
});

test("evar's standard error is the root sum of squares of each row's effect", () => {
  const table = skewedBook(40);
  const nudged = (row, by) => allocation(table, "evar", 0.6, column(table.map((_, k) => (k === row ? 1 + by : 1))));
  const effects = table.map((_, row) => nudged(row, 1e-4).map((up, j) => (up - nudged(row, -1e-4)[j]) / 2e-4));
  const expected = [0, 1, 2, 3].map((j) => Math.hypot(...effects.map((effect) => effect[j])));
  expectClose(call("ALLOCSTDERR", table, null, "evar", 0.6, null, "total"), [expected], 1e-6);
});
