import { checkAllocation } from "../../../src/engine/analysis/check";
import { measureSubject } from "../../../src/engine/analysis/growth";
import { findMeasure } from "../../../src/cells/measures";
import { Portfolio } from "../../../src/engine/scenarios/portfolio";
import { sumRows } from "../../../src/engine/scenarios/table";
import { Total } from "../../../src/engine/scenarios/total";
import { normalPairTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

const check = (table, measure, param, { options, step, claimed } = {}) =>
  report("ALLOCCHECK", table, null, measure, param, null, options, step, claimed);
const verdicts = (...args) => check(...args).Verdict.slice(0, -1);
const INDEPENDENT = [
  [3, 4],
  [3, -4],
  [-3, 4],
  [-3, -4],
];

test("the differences are those of the closed form", () => {
  const rows = check(INDEPENDENT, "stdev", null, { step: 0.1 });
  const [shrink, grow] = [(5 - Math.hypot(2.7, 4)) / 0.1, (Math.hypot(3.3, 4) - 5) / 0.1];
  const central = (shrink + grow) / 2;
  expectClose(
    ["Allocation", "Shrink", "Grow", "Central", "Gap"].map((label) => rows[label][0]),
    [1.8, shrink, grow, central, central - 1.8],
  );
  expect(rows.Verdict).toEqual(["OK", "OK", ""]);
});

test("the tolerance is 0.5% of the risk, however large the mean", () => {
  const table = INDEPENDENT.map(([a, b]) => [a + 1000, b]);
  expect(verdicts(table, "tvar", 0.75, { claimed: [[1003.03, 3.96]] })).toEqual(["OK", "Differs"]);
});

test("rounding alone is no fault", () => {
  expect(
    verdicts(
      [
        [0.1, 1e9],
        [0.7, 3e9],
        [0.2, 2e9],
      ],
      "mean",
      null,
    ),
  ).toEqual(["OK", "OK"]);
  expect(
    verdicts(
      [
        [0, 0],
        [0, 0],
      ],
      "wang",
      0.5,
    ),
  ).toEqual(["OK", "OK"]);
});

test("a measure that is not marginal differs", () =>
  expect(verdicts(INSCO, "variance", null)).toEqual(["Differs", "Differs", "Differs"]));

describe("a kink", () => {
  const tied = [
    [9, 0, 0],
    [0, 9, 0],
    [0, 0, 9],
    [0, 0, 0],
  ];

  test("at a tie allows anything between the two derivatives, and nothing else", () => {
    const rows = check(tied, "tvar", 0.75);
    expectClose(
      [rows.Shrink, rows.Allocation, rows.Grow],
      [
        [0, 0, 0, 0],
        [3, 3, 3, 9],
        [9, 9, 9, 27],
      ],
    );
    expect(verdicts(tied, "tvar", 0.75, { claimed: [[4.5, 9, 9.5]] })).toEqual(["Kink", "Kink", "Differs"]);
  });

  test("at a constant total is found, though the gap is 0", () => {
    expect(
      verdicts(
        [
          [1, 2],
          [2, 1],
        ],
        "stdev",
        null,
      ),
    ).toEqual(["Kink", "Kink"]);
  });

  test("within the step is no fault on an exact table", () => {
    const close = [
      [0, 0],
      [10, 0],
      [0, 10.01],
      [20, 20],
    ];
    expect(verdicts(close, "var", 0.75)).toEqual(["Kink", "Kink"]);
    expect(verdicts(close, "var", 0.75, { claimed: [[2, 8.01]] })).toEqual(["Differs", "Differs"]);
    expect(
      verdicts(
        [
          [10, -9.99],
          [5, 5],
          [-3, -3],
        ],
        "drawdown",
        null,
      ),
    ).toEqual(["Kink", "Kink"]);
  });

  test("is not the excuse for a step too large for a curve", () => {
    expect(
      verdicts(
        [
          [0, 0],
          [1, 9],
          [30, 10],
        ],
        "expmoment",
        2,
        { step: 0.9 },
      ),
    ).toEqual(["Differs", "Differs"]);
  });
});

describe("on a sample", () => {
  const sample = normalPairTable(4000, 3);

  test("co-VaR is noisy, and the same each time in any order of the rows", () => {
    expect(verdicts(sample, "var", 0.99)).toEqual(["Noisy", "Noisy"]);
    expect(verdicts(sample.toReversed(), "var", 0.99)).toEqual(["Noisy", "Noisy"]);
  });

  test("a split by means differs, and so does a slip within the sampling error, since the table is the same", () => {
    const [a, b] = check(sample, "tvar", 0.99).Allocation;
    expect(verdicts(sample, "tvar", 0.99, { claimed: [[(7 * (a + b)) / 18, (11 * (a + b)) / 18]] })).toEqual([
      "Differs",
      "Differs",
    ]);
    expect(verdicts(sample, "tvar", 0.99, { claimed: [[a + 0.2, b - 0.2]] })).toEqual(["Differs", "Differs"]);
  });

  test.each(["var", "xvar", "epd"])("averaged passes %s, where it would fail a split by means", (measure) => {
    const options = "averaged";
    const { Allocation, Verdict, Gap } = check(sample, measure, 0.95, { options });
    expect(Verdict.filter((verdict) => !["OK", "Noisy", ""].includes(verdict))).toEqual([]);
    expect(Math.abs(Gap[0])).toBeLessThan(Math.abs(check(sample, measure, 0.95).Gap[0]));
    const claimed = [[7, 11].map((mean) => (mean / 18) * Allocation[2])];
    expect(verdicts(sample, measure, 0.95, { options, claimed })).toEqual(["Differs", "Differs"]);
  });

  test("averaged holds the weights by rank while the changed totals are sorted again", () => {
    const ascending = (values) => values.toSorted((a, b) => a - b);
    const totals = (growth) => sample.map(([a, b]) => (1 + growth) * a + b);
    const weights = call("ALLOCWEIGHTS", column(ascending(totals(0))), "var", 0.95).flat();
    const quantile = (growth) => sum(ascending(totals(growth)).map((total, rank) => total * weights[rank]));
    const { Grow, Shrink } = check(sample, "var", 0.95, { options: "averaged" });
    expectClose(
      [Grow[0], Shrink[0]],
      [0.01, -0.01].map((step) => (quantile(step) - quantile(0)) / step),
    );
  });

  test("averaged has no bearing on an exact table, and is refused for other measures", () => {
    expect(check(INSCO, "var", 0.8, { options: "averaged" })).toEqual(check(INSCO, "var", 0.8));
    expect(refusal("ALLOCCHECK", sample, null, "tvar", 0.9, null, "averaged")).toMatch(
      /averaged does not apply to tvar/,
    );
  });

  test("a fault in a measure's own weights is caught", () => {
    const table = { rows: sample.length, units: 2, values: Float64Array.from(sample.flat()) };
    const wang = (shift) => findMeasure("wang").measure([[shift]]);
    const faulty = { ...wang(0.5), weights: wang(0.55).weights };
    const result = checkAllocation(
      new Portfolio(table, new Total(sumRows(table).sums)),
      (book) => measureSubject(faulty, book),
      { step: 0.01 },
    );
    expect(result.verdicts).toEqual(["Differs", "Differs"]);
  });
});

test("the user's figures are matched by name, across or down, without their total", () => {
  for (const claimed of [
    [
      ["c", "A", "B", "Total"],
      [52, 16.5, 14, 82.5],
    ],
    [
      ["C", 52],
      ["A", 16.5],
      ["B", 14],
    ],
    [[16.5], [14], [52]],
  ]) {
    expect(check(INSCO, "tvar", 0.8, { claimed }).Allocation).toEqual([16.5, 14, 52, 82.5]);
  }
});

test.each([
  [0, null, /^step/],
  [1, null, /^step/],
  [null, [[1, 2]], /allocation has 2 units, but range has 3/],
  [
    null,
    [
      ["A", "B", "D"],
      [1, 2, 3],
    ],
    /no unit "C"/,
  ],
])("a step of %j with the figures %j is refused", (step, claimed, words) => {
  expect(refusal("ALLOCCHECK", INSCO, null, "tvar", 0.8, null, null, step, claimed)).toMatch(words);
});
