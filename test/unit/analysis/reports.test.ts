import { version } from "../../../package.json";
import { lognormalTable, normalPairTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

test("ALLOCWEIGHTS lines up with titles, the header, skipped rows and rows that cannot occur", () => {
  const total = [
    ["Run 4", null],
    ["A", "B"],
    [1, 0],
    [null, null],
    [5, 0],
    [9, 9],
    [0, 3],
    [null, null],
  ];
  const probs = column([0.25, null, 0.125, 0, 0.25]);
  expectClose(
    call("ALLOCWEIGHTS", total, "tvar", 0.75, probs, "skipblanks zerorest"),
    column([0, "Weight", 0, 0, 0.5, 0, 0.5]),
  );
});

describe("ALLOCCOMPARE", () => {
  const rows = report("ALLOCCOMPARE", INSCO, null, "tvar", 0.9, null, "shapley");
  const worst = (units) => Math.max(...INSCO.slice(1).map((row) => sum(units.map((j) => row[j]))));

  test("sets the methods side by side", () => {
    expectClose(rows["Stand-alone"], [26, 33, 64, 123]);
    expectClose(rows.Diversification, [10, 13, 0, 23]);
    expectClose(
      rows.Proportional,
      [26, 33, 64, 123].map((alone) => alone / 1.23),
    );
    expectClose(rows.Incremental, [100 - 84, 100 - 80, 100 - 45, 91]);
  });

  test("gives Shapley's mean over every order of joining", () => {
    const orders = [
      [0, 1, 2],
      [0, 2, 1],
      [1, 0, 2],
      [1, 2, 0],
      [2, 0, 1],
      [2, 1, 0],
    ];
    const increment = (order, j) =>
      worst(order.slice(0, order.indexOf(j) + 1)) - worst(order.slice(0, order.indexOf(j)));
    expectClose(rows.Shapley, [...[0, 1, 2].map((j) => sum(orders.map((order) => increment(order, j))) / 6), 100]);
  });

  test("takes a book of one unit to need nothing without it", () => {
    expectClose(report("ALLOCCOMPARE", [[1], [3]], null, "myersread", 0.25).Incremental, [2, 2]);
  });

  test("refuses Shapley for eleven units, or part of a book", () => {
    expect(refusal("ALLOCCOMPARE", lognormalTable(3, 11), null, "mean", null, null, "shapley")).toMatch(
      /up to 10 units/,
    );
    expect(refusal("ALLOCCOMPARE", INSCO, INSCO, "mean", null, null, "shapley")).toMatch(/Leave total out/);
  });
});

describe("ALLOCRETURN", () => {
  test("scales to the capital, and signals by value added, which is right for a hedge too", () => {
    expectClose(call("ALLOCRETURN", [[30, 30, -10, 0]], [[9, 2, -1, 0]], 100), [
      ["", "Unit 1", "Unit 2", "Unit 3", "Unit 4", "Total"],
      ["Capital", 60, 60, -20, 0, 100],
      ["Profit", 9, 2, -1, 0, 10],
      ["Return", 0.15, 1 / 30, 0.05, "", 0.1],
      ["Value added", 3, -4, 1, 0, 0],
      ["Signal", "Grow", "Shrink", "Grow", "Hold", ""],
    ]);
  });

  test("matches units by name, and takes a hurdle", () => {
    expectClose(
      report(
        "ALLOCRETURN",
        [
          ["A", "B", "Total"],
          [60, 40, 100],
        ],
        [
          ["b", 3],
          [" A ", 9],
        ],
        null,
        "5%",
      )["Value added"],
      [6, 1, 7],
    );
  });

  test("holds where returns differ only by rounding", () => {
    expect(report("ALLOCRETURN", [[0.1, 0.7]], [[0.03, 0.21]]).Signal).toEqual(["Hold", "Hold", ""]);
  });

  test.each([
    [[[1, -1]], [[1, 1]], /allocation must come to more than 0/],
    [[[1, 2]], [[1]], /profit has 1 units, but allocation has 2/],
    [
      [
        [1, 2],
        [3, 4],
      ],
      [[1, 2]],
      /one row/,
    ],
    [[[1, 2]], [[1, null]], /profit, row 1, column 2/],
  ])("refuses %j with %j", (allocation, profit, words) =>
    expect(refusal("ALLOCRETURN", allocation, profit)).toMatch(words),
  );
});

test("EXPOSUREGROWTH takes a severity's spread, one number for all lines, and a step", () => {
  const rows = report(
    "EXPOSUREGROWTH",
    [
      ["Motor", "Fire"],
      [8, 10],
    ],
    3,
    1,
    null,
    14,
  );
  expect(rows[""]).toEqual(["Motor", "Fire", "Total"]);
  expectClose(
    [rows["Co-SD"], rows.Marginal.slice(0, 2)],
    [
      [8, 10, 18],
      [(6 * 8) / 14, (6 * 10) / 14],
    ],
  );
  expect(refusal("EXPOSUREGROWTH", [[8, -1]], 3)).toMatch(/counts: -1 for line 2/);
});

test("FIRMVALUE refuses payoff and an impossible rate", () => {
  expect(refusal("FIRMVALUE", [[1]], null, null, "payoff")).toMatch(/payoff/);
  expect(refusal("FIRMVALUE", [[1]], null, -1)).toMatch(/^rate/);
});

test("a company that loses money has a hurdle of 0, so that no line grows on a loss", () => {
  const rows = report("ALLOCRETURN", [[100, 100, 100]], [[-2, -10, 3]]);
  expect([rows["Value added"], rows.Signal]).toEqual([
    [-2, -10, 3, -9],
    ["Shrink", "Shrink", "Grow", ""],
  ]);
});

describe("SCENARIOINFO", () => {
  const warnings = (...args) =>
    call("SCENARIOINFO", ...args).flatMap(([label, text]) => (label === "Warning" ? [text] : []));
  const fingerprint = (...args) => report("SCENARIOINFO", ...args).Fingerprint[0];

  test("says what was read", () => {
    // Stamped copies hold the fingerprint, so this value is fixed for good.
    const facts = {
      Status: "OK",
      Scenarios: 10,
      Units: 3,
      "Distinct totals": 7,
      Mode: "exact",
      Version: version,
      Fingerprint: "4eb7ad5ee306e652",
    };
    expect(call("SCENARIOINFO", INSCO)).toEqual(Object.entries(facts));
  });

  test("gives a fault as its status, with what it could still read", () => {
    expect(report("SCENARIOINFO", [[1], ["x"]])).toMatchObject({
      Status: [expect.stringMatching(/^range, row 2/)],
      Scenarios: [""],
    });
    expect(report("SCENARIOINFO", INSCO, null, "ph", 2)).toMatchObject({
      Status: [expect.stringMatching(/ph needs/)],
      Scenarios: [10],
    });
  });

  test("has a fingerprint that follows the numbers, not their dress", () => {
    expect(
      fingerprint([
        ["A", "B"],
        ["1", null],
        [2, -0],
      ]),
    ).toBe(
      fingerprint([
        [1, 0],
        [2, 0],
      ]),
    );
    const variants = [
      [
        [
          [1, 2],
          [3, 4],
        ],
      ],
      [
        [
          [2, 1],
          [3, 4],
        ],
      ],
      [
        [
          [3, 4],
          [1, 2],
        ],
      ],
      [
        [
          [-1, -2],
          [3, 4],
        ],
      ],
      [[[1, 2, 3, 4]]],
      [
        [
          [1, 2],
          [3, 4],
        ],
        column([1, 0]),
      ],
      [
        [
          [1, 2],
          [3, 4],
        ],
        null,
        null,
        null,
        column([0.4, 0.6]),
      ],
    ];
    expect(new Set(variants.map((args) => fingerprint(...args))).size).toBe(variants.length);
  });

  test("warns of nothing on a large, clean sample", () =>
    expect(warnings(normalPairTable(10_000), null, "tvar", 0.99)).toEqual([]));

  test("warns of each weakness", () => {
    const sample = normalPairTable(9999);
    expect(warnings(sample, null, "tvar", 0.99)).toEqual([expect.stringMatching(/^Thin tail: 99 scenarios/)]);
    expect(warnings(INSCO, null, "tvar", 0.5, null, "exact")).toEqual([
      expect.stringMatching(/^Tie at the quantile: 4 scenarios share the total 40/),
    ]);
    expect(warnings(lognormalTable(2000, 2), null, "ccoc", 0.1)).toEqual([expect.stringMatching(/^A few rows carry/)]);
    expect(
      warnings(
        [
          ["1", null],
          [null, null],
          [2, "3"],
          [null, null],
        ],
        null,
        null,
        null,
        null,
        "skipblanks",
      ),
    ).toEqual([
      expect.stringMatching(/^Numbers read from text: 2 cells/),
      expect.stringMatching(/^Blanks read as 0: 1 cell\./),
    ]);
    expect(warnings([["Loss"], ["l2"], [3], [4]])).toEqual([
      expect.stringMatching(/^Left out as a note.*range, row 2\./),
    ]);
  });
});
