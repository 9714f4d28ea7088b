import { draws, lognormalTable, normalPairTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

const [NAMES, ...BOOK] = INSCO;
const STEPS = ["Closed units", "Volume", "Mean", "Shape", "Dependence and noise", "New units"];
const change = (
  before,
  after,
  { measure = "tvar", param = 0.7, probs = [null, null], options = null, growth = null } = {},
) => report("ALLOCCHANGE", before, after, measure, param, ...probs, options, growth);
const edited = (edit) => [NAMES, ...BOOK.map(edit)];
const movingSteps = (rows) => STEPS.filter((step) => rows[step].some((cell) => Math.abs(cell) > 1e-9));

describe("each kind of change lands in its own row", () => {
  test.each([
    ["Closed units", INSCO.map(([a, , c]) => [a, c]), null],
    ["Volume", edited(([a, b, c]) => [a, 2 * b, c]), [[1, 2, 1]]],
    ["Mean", edited(([a, b, c]) => [a, 2 * b, c]), null],
    // 14.9 is C's mean, and the square keeps its order.
    ["Shape", edited(([a, b, c]) => [a, b, (c * c * 14.9) / 611.1]), null],
    ["Dependence and noise", edited(([a, b], i) => [a, b, BOOK[9 - i][2]]), null],
    ["New units", INSCO.map((row, i) => [...row, i ? 10 * (i % 3) : "D"]), null],
  ])("%s", (step, after, growth) => {
    const rows = change(INSCO, after, { growth });
    expect(movingSteps(rows)).toEqual([step]);
    expectClose(rows[step], rows.Change);
  });

  test("the same table, in another order of rows and columns, has not moved", () => {
    const rows = change(INSCO, [[" c", "B", "a"], ...BOOK.map((row) => row.toReversed()).reverse()]);
    expect(rows[""]).toEqual(["c", "B", "a", "Total"]);
    expect(movingSteps(rows)).toEqual([]);
    expect(rows.Volume).toEqual(["", "", "", ""]);
    expect(new Set(rows.Verdict)).toEqual(new Set(["Within noise"]));
  });
});

describe("the steps, by hand", () => {
  const worst = { measure: "tvarmix", param: [[1, 1]] };

  test("a unit is scaled to its new mean, but shifted if either table has a gain or its old mean is 0", () => {
    const meanStep = (before, after) => change(column(before), column(after), worst).Mean[0];
    expect(meanStep([0, 10], [5, 15])).toBe(10);
    expect(meanStep([-1, 11], [5, 15])).toBe(5);
    expect(meanStep([0, 10], [-1, 21])).toBe(5);
    expect(meanStep([0, 0], [5, 15])).toBe(10);
  });

  test("growth comes before the mean, and matches units by name or in the later order", () => {
    const after = [["C", "New", "A"], ...BOOK.map(([a, , c]) => [c, 1, a])];
    const byName = [
      ["a", "c"],
      [1.5, 2],
    ];
    const rows = change(INSCO, after, { measure: "mean", param: null, growth: byName });
    expect(rows[""]).toEqual(["C", "New", "A", "B", "Total"]);
    expectClose(rows.Volume, [14.9, 0, 6.7, 0, 21.6]);
    expectClose(rows.Mean, [-14.9, 0, -6.7, 0, -21.6]);
    expectClose(rows["Closed units"], [0, 0, 0, -18.3, -18.3]);
    expect(change(INSCO, after, { measure: "mean", param: null, growth: [[2, 1.5]] })).toEqual(rows);
  });

  test("equal old values take the mean of the new quantiles that they span", () => {
    // The old top value spans 0.5 to 1, where the new quantiles are 3 for 0.1 and 8 for 0.4.
    const probs = [null, column([0.2, 0.4, 0.4])];
    const rows = change(column([1, 1, 4, 4]), column([0, 3, 8]), { ...worst, probs });
    expectClose(rows.Before[0] + rows.Mean[0] + rows.Shape[0], (0.1 * 3 + 0.4 * 8) / 0.5);
  });

  test("Shape agrees with tables spelt out to a common number of rows", () => {
    const { uniform } = draws(3);
    const table = (rows) => Array.from({ length: rows }, () => [0, 1, 2].map(() => Math.floor(8 * uniform() ** 2)));
    const [before, after] = [table(12), table(20)];
    const sorted = (rows, j, copies) => rows.flatMap((row) => Array(copies).fill(row[j])).sort((a, b) => a - b);
    const reshaped = before.map((row) =>
      row.map((loss, j) => {
        const span = sorted(after, j, 3).filter((_, k) => sorted(before, j, 5)[k] === loss);
        return sum(span) / span.length;
      }),
    );
    const rows = change(before, after, { measure: "wang", param: 0.5 });
    const reached = rows.Before.map((amount, j) => amount + rows.Mean[j] + rows.Shape[j]);
    expectClose(reached, call("RISKALLOC", reshaped, null, "wang", 0.5, null, "total")[0]);
  });

  test("rows spelt out, and the same rows under probabilities, move alike", () => {
    const times = [3, 1, 2, 1, 1, 4, 1, 2, 1, 1];
    const spelt = (rows) => rows.flatMap((row, i) => Array(times[i]).fill(row));
    const after = BOOK.map(([a, b, c]) => [a + c, b, 2 * c]);
    const probs = Array(2).fill(column(times.map((count) => count / 17)));
    const [weighted, plain] = [change(BOOK, after, { probs }), change(spelt(BOOK), spelt(after))];
    for (const step of STEPS) expectClose(weighted[step], plain[step]);
  });

  test("the steps up to Shape are exact or smooth as the earlier table is", () => {
    const [before, after] = [normalPairTable(1000, 1), normalPairTable(999, 2)];
    const by = (options) => change(before, after, { measure: "var", param: 0.9, options });
    expect(by(null).Shape).toEqual(by("smooth").Shape);
    expect(by(null).Shape).not.toEqual(by("exact").Shape);
    expect(by(null).After).toEqual(by("exact").After);
  });
});

describe("real or noise", () => {
  const byMean = { measure: "mean", param: null };
  // Each unit is ±1 in 100 rows, so its mean has an error of 0.1, and a change in it one of 0.1 √2.
  const signs = Array.from({ length: 100 }, (_, i) => [i % 2 ? 1 : -1, i % 4 < 2 ? 1 : -1]);
  const moved = (by) => signs.map(([a, b]) => [a + by, b]);

  test("independent errors add in squares, and a unit in one table has only that table's", () => {
    expectClose(change(signs, signs, byMean)["Standard error"], [Math.SQRT2 / 10, Math.SQRT2 / 10, 0.2]);
    expectClose(change(signs, column(signs.map(([a]) => a)), byMean)["Standard error"], [
      Math.SQRT2 / 10,
      0.1,
      Math.sqrt(3) / 10,
    ]);
  });

  test("two units must each pass 2.2414 errors, and the book 1.96", () => {
    const verdicts = (by) => change(signs, moved(by), byMean).Verdict.map((word) => word === "Real");
    expect(verdicts(2.24 * 0.1 * Math.SQRT2)).toEqual([false, false, false]);
    expect(verdicts(-2.243 * 0.1 * Math.SQRT2)).toEqual([true, false, false]);
    expect(verdicts(1.959 * 0.2)).toEqual([true, false, false]);
    expect(verdicts(1.961 * 0.2)).toEqual([true, false, true]);
  });

  test("paired runs show a change that independent ones cannot, but not rounding", () => {
    const paired = { ...byMean, options: "paired" };
    expect(change(signs, moved(0.001), paired).Verdict).toEqual(["Real", "Within noise", "Real"]);
    const big = (by) => signs.map(([a, b]) => [a + 100 + by, b]);
    expect(change(big(0), big(1e-8), paired).Verdict[0]).toBe("Within noise");
  });

  test.each([
    [null, Math.hypot(1, 1.01)],
    ["paired", 0.01],
  ])("under %s, VaR's errors are those that ALLOCSTDERR finds by formula", (options, multiple) => {
    const table = lognormalTable(2000, 2);
    const grown = table.map((row) => row.map((loss) => 1.01 * loss));
    const [errors] = call("ALLOCSTDERR", table, null, "var", 0.9, null, "total analytic");
    expectClose(
      change(table, grown, { measure: "var", param: 0.9, options })["Standard error"],
      errors.map((error) => multiple * error),
    );
  });

  test("a paired rise of 1% has 1% of the allocation's own error", () => {
    const table = lognormalTable(2000, 2);
    const grown = table.map((row) => row.map((loss) => 1.01 * loss));
    const [errors] = call("ALLOCSTDERR", table, null, "tvar", 0.9, null, "total");
    expectClose(
      change(table, grown, { param: 0.9, options: "paired" })["Standard error"],
      errors.map((error) => error / 100),
    );
  });
});

test("profits give the movement of their losses, and down turns the report", () => {
  const after = BOOK.map(([a, b, c]) => [a, 2 * b, c + 1]);
  const negated = (rows) => rows.map((row) => row.map((loss) => -loss));
  expect(change(negated(BOOK), negated(after), { options: "payoff" })).toEqual(change(BOOK, after));
  expect(Object.keys(change(INSCO, INSCO, { options: "down" }))).toEqual(["", ...NAMES, "Total"]);
});

test.each([
  [/^after: no unit is also in before/, INSCO, [["X", "Y", "Z"], ...BOOK]],
  [/^before: there is no header, but after has one/, BOOK, INSCO],
  [/^after: two units are named "A"/, INSCO, [["A", "a ", "C"], ...BOOK]],
  [/^before: a standard error needs two/, INSCO.slice(0, 2), INSCO],
  [/^after, row 3, column 2 \(B\)/, INSCO, INSCO.with(2, [1, "x", 1])],
  [/^after: there are 9 rows, but before has 10/, INSCO, INSCO.slice(0, -1), "tvar", 0.7, null, null, "paired"],
  [/^options: analytic does not apply here/, INSCO, INSCO, "var", 0.7, null, null, "analytic"],
  [/^probsAfter/, INSCO, INSCO, "tvar", 0.7, null, column(Array(10).fill(0.2))],
  [/^growth: 0, for "B", is not above 0/, INSCO, INSCO, "tvar", 0.7, null, null, null, [[1, 0, 1]]],
  [/^growth: there are 2 numbers.* 3/, INSCO, INSCO, "tvar", 0.7, null, null, null, [[1, 1]]],
  [/too large.*at the step Volume/, INSCO, INSCO, "tvar", 0.7, null, null, null, 1e305],
  [/at the step Closed units/, INSCO, INSCO.map(([a], i) => [i ? 10 * a : a]), "xtvaramount", 90],
])("refuses with %s", (message, before, after, ...rest) => {
  expect(refusal("ALLOCCHANGE", before, after, ...(rest.length > 0 ? rest : ["tvar", 0.7]))).toMatch(message);
});
