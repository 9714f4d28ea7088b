// Each measure that is no distortion, on InsCo's totals 22, 28, 36, 40 (four times), 55, 65 and 100, worked on paper.
import { draws } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, sum } from "../../support/formulas";

const MEANS = [13.4, 18.3, 14.9];
const [THIRD, SECOND, WORST] = INSCO.slice(-3);
const AT_40 = [10, 24, 6];
const each = (f) => [0, 1, 2].map(f);

test.each([
  ["var", 0.5, AT_40],
  ["var", 0.9, SECOND],
  ["xvar", 0.8, each((j) => THIRD[j] - MEANS[j])],
  ["xtvar", 0.8, each((j) => (SECOND[j] + WORST[j]) / 2 - MEANS[j])],
  ["xtvaramount", 55, each((j) => (SECOND[j] + WORST[j]) / 2 - MEANS[j])],
  ["epd", 0.8, each((j) => (SECOND[j] + WORST[j] - 2 * THIRD[j]) / 10)],
  ["epdprorata", 60, each((j) => ((5 * SECOND[j]) / 65 + (40 * WORST[j]) / 100) / 10)],
  ["epdexcess", 60, each((j) => ((5 * (SECOND[j] - MEANS[j])) / 18.4 + (40 * (WORST[j] - MEANS[j])) / 53.4) / 10)],
  ["epdmean", 60, each((j) => (SECOND[j] + WORST[j] - (120 * MEANS[j]) / 46.6) / 10)],
  ["myersread", 0.05, each((j) => WORST[j] - 0.5 * MEANS[j])],
  ["myersread", 3.5 / 46.6, each((j) => WORST[j] - (35 * MEANS[j]) / 46.6)],
  ["myersread", 0.9, each((j) => 0.1 * MEANS[j])],
  ["fischer", [[1, 0.5]], each((j) => MEANS[j] + (0.5 * (THIRD[j] + SECOND[j] + WORST[j] - 3 * MEANS[j])) / 10)],
  ["fischer", [["MAX", 0.5]], each((j) => (MEANS[j] + WORST[j]) / 2)],
  ["variance", null, each((j) => sum(INSCO.slice(1).map((row) => (row[j] - MEANS[j]) * (sum(row) - 46.6))) / 10)],
  // From the aggregate package.
  ["bodoff", 0.99, [24.158704036704, 29.755577385577, 46.085718577719]],
])("%s at %j", (name, param, expected) => expectClose(call("RISKALLOC", INSCO, null, name, param), [expected]));

test("the named functions are their measures", () => {
  expectClose(call("COVALUEATRISK", INSCO, null, 0.5), [AT_40]);
  expectClose(call("COXTVAR", INSCO, 0.9), [each((j) => WORST[j] - MEANS[j])]);
  expectClose(
    call("COSTDEV", [
      [1, 4],
      [3, 0],
    ]),
    [[-1, 2]],
  );
});

test("Bodoff shares each layer among the scenarios that reach it", () => {
  // The first 4 is reached by both losses, the next 6 by the larger alone.
  expectClose(
    call(
      "RISKALLOC",
      [
        [0, 0],
        [4, 0],
        [0, 10],
      ],
      null,
      "bodoff",
      0.9,
    ),
    [[2, 8]],
  );
  expectClose(
    call(
      "RISKALLOC",
      [
        [0, 0],
        [4, 0],
        [0, 10],
      ],
      null,
      "bodoff",
      0.6,
    ),
    [[2, 2]],
  );
});

test("drawdown counts no total that is 0 but for rounding", () => {
  expectClose(
    call(
      "RISKALLOC",
      [
        [0.1 + 0.2, -0.3],
        [5, -1],
        [-2, -2],
        [-1, 3],
      ],
      null,
      "drawdown",
    ),
    [[1, 0.5]],
  );
});

describe("VaR", () => {
  const losses = column([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);

  test("is the lower quantile unless upper is asked for", () => {
    const levels = column([1e-13, 0.3, 0.7, 0.75, 0.8 + 5e-13, 0.8 + 5e-12, 1 - 1e-13]);
    expect(call("RISKMEASURE", losses, "var", levels).flat()).toEqual([1, 3, 7, 8, 8, 9, 10]);
    expect(call("RISKMEASURE", losses, "var", levels, null, "upper").flat()).toEqual([1, 4, 8, 8, 9, 9, 10]);
  });

  test("is smoothed from 1,000 equally likely rows", () => {
    const { uniform } = draws(1);
    const table = Array.from({ length: 1000 }, () => [uniform(), uniform()]);
    const at = (rows, probs, mode) => call("COVALUEATRISK", rows, null, 0.9, probs, `rescale ${mode}`);
    const unequal = column(table.map((_, row) => 1 + (row % 2)));
    expect(at(table, null, "")).toEqual(at(table, null, "smooth"));
    expect(at(table, null, "")).not.toEqual(at(table, null, "exact"));
    expect(at([...table, [9, 9]], column([...table.map(() => 3), 0]), "")).toEqual(at(table, null, ""));
    expect(at(table.slice(1), null, "")).toEqual(at(table.slice(1), null, "exact"));
    expect(at(table, unequal, "")).toEqual(at(table, unequal, "exact"));
  });

  test("is smoothed by a local line, weighted by a parabola on the rank scale", () => {
    const { normal } = draws(2);
    const table = Array.from({ length: 2000 }, () => [normal(), Math.exp(normal())]).sort((a, b) => sum(a) - sum(b));
    const stretch = (n) => 5 * ((n + 5) ** 0.2 - 5 ** 0.2);
    const place = (row) => (row < 1000 ? stretch(row + 0.5) : 2 * stretch(1000) - stretch(1999.5 - row));
    const kernel = table.map((_, row) => Math.max(0, 1 - ((place(row) - place(1979)) / 2.5) ** 2));
    const mean = (f) => sum(table.map((row, i) => kernel[i] * f(row))) / sum(kernel);
    const centre = mean(sum);
    const slope = mean((row) => row[0] * (sum(row) - centre)) / mean((row) => (sum(row) - centre) ** 2);
    expectClose(
      call("COVALUEATRISK", table, null, 0.99)[0][0],
      mean((row) => row[0]) + slope * (sum(table[1979]) - centre),
    );
  });

  test("is not smoothed within an atom, nor pulled by one beside it", () => {
    // Every row lies on one line, but for 100 that tie at a total of 3,900.
    const table = Array.from({ length: 1000 }, (_, k) => (k >= 875 && k < 975 ? [3900, 0] : [k + 1, 3 * (k + 1)]));
    expectClose(call("COVALUEATRISK", table, null, column([0.95, 0.98])), [
      [3900, 0],
      [980, 2940],
    ]);
  });
});

test.each([
  ["xtvaramount", 100, INSCO, /below the largest total, 100/],
  ["epdexcess", 40, INSCO, /at least the mean total, 46.6/],
  ["epdprorata", -1, INSCO, /b ≥ 0/],
  ["epdmean", 1, [[-1], [1]], /epdmean divides by the mean/],
  ["expmoment", 0.1, [[0.1 + 0.2], [-0.3]], /expmoment divides by the mean/],
  ["expmoment", -0.1, INSCO, /sign of the mean/],
  ["myersread", 0.01, [[-2], [1]], /above 0/],
  ["bodoff", 0.9, [[-2], [1]], /totals of 0 or more/],
  ["blockminvar", 11, INSCO, /full block of 11/],
  ["blockminvar", 2.5, INSCO, /whole N/],
  [
    "fischermix",
    [
      [2, 0.6],
      [3, 0.6],
    ],
    INSCO,
    /add to 1 at most/,
  ],
])("%s refuses %j", (name, param, table, words) =>
  expect(refusal("RISKALLOC", table, null, name, param)).toMatch(words),
);

test("blockminvar refuses unequal probabilities", () => {
  expect(refusal("RISKALLOC", [[1], [2]], null, "blockminvar", 1, [[0.4], [0.6]])).toMatch(/equally likely/);
});

describe("RISKMEASURE", () => {
  test("measures each column alone, and with total or sum their sum", () => {
    expectClose(call("RISKMEASURE", INSCO, "tvar", 0.8, null, "labels total"), [
      ["A", "B", "C", "Total"],
      [21.5, 30, 52, 82.5],
    ]);
    expectClose(call("RISKMEASURE", INSCO, "tvar", 0.8, null, "labels total sum"), [["Total"], [82.5]]);
  });

  test("leaves blank a column that has no measure, unless none has", () => {
    expectClose(call("RISKMEASURE", INSCO, "xtvaramount", 30), [["", 14.7, 37.1]]);
    expect(refusal("RISKMEASURE", INSCO, "xtvaramount", 70)).toMatch(/below the largest total/);
  });
});

describe("COMEASURE", () => {
  const inTail = column(INSCO.slice(1).map((row) => sum(row) > 55));

  test("gives the co-measures note's co-TVaR, co-XTVaR and covariance", () => {
    expectClose(call("COMEASURE", INSCO, 1, null, inTail), [[16.5, 14, 52]]);
    expectClose(call("COMEASURE", INSCO, 1, 1, inTail), call("COXTVAR", INSCO, null, 0.8));
    expectClose(
      call("COMEASURE", INSCO, column(INSCO.slice(1).map((row) => sum(row) - 46.6)), 1),
      call("RISKALLOC", INSCO, null, "variance"),
    );
  });

  test("takes part of the mean, under probabilities", () => {
    expectClose(
      call("COMEASURE", [[2], [6], [10]], column([9, 3, 1]), 0.5, column([0, 1, 1]), column([0.5, 0.125, 0.375])),
      [[(0.125 * 3 * 3.25 + 0.375 * 7.25) / 0.5]],
    );
  });

  test("refuses a condition that is not a truth value, is never true, or is unknown for the rest", () => {
    expect(refusal("COMEASURE", [[1], [2]], 1, 0, column([1, 2]))).toMatch(/condition, row 2/);
    expect(refusal("COMEASURE", [[1], [2]], 1, 0, column([false, 0]))).toMatch(/true in no scenario/);
    expect(refusal("COMEASURE", [[1], [2]], 1, 0, column([1, 0]), column([0.1, 0.1]), "zerorest")).toMatch(/zerorest/);
  });
});

describe("MYERSREAD", () => {
  test("is the measure, given nothing more", () =>
    expectClose(call("MYERSREAD", INSCO, null, 0.05), [each((j) => WORST[j] - 0.5 * MEANS[j])]));

  test("values the put under the pricing probabilities, and the claims under the real ones", () => {
    // The put is 0.1 × 10. Only the last row, which is priced but cannot occur, defaults.
    const profits = [
      [1, 1],
      [-2, 0],
      [-12, -8],
    ];
    const claims = [
      ["B", "A"],
      [2, 4],
      [6, 8],
      [99, 99],
    ];
    const result = call(
      "MYERSREAD",
      [["A", "B"], ...profits],
      null,
      0.1,
      column([0.5, 0.5, 0]),
      column([0.4, 0.4, 0.2]),
      claims,
      "payoff",
    );
    expectClose(result, [[12 - 0.6 / 0.2, 8 - 0.4 / 0.2]]);
  });

  test("names the argument at fault", () => {
    expect(refusal("MYERSREAD", [[1], [2]], null, 0.1, null, column([0.2, 0.2]))).toMatch(/^pricingProbs/);
    expect(refusal("MYERSREAD", [[1], [2]], [[1], [2]], 0.1, null, null, [[1], [2]])).toMatch(/Leave total out/);
  });
});

test("ESSCHERALLOC tilts by the event's total, or by each unit's own loss", () => {
  const [events, rates] = [
    [
      [1, 2],
      [3, 0],
      [1e9, 0],
    ],
    column([0.5, 2, 0]),
  ];
  expectClose(call("ESSCHERALLOC", events, rates, 3), [[6.5 * Math.E, Math.E]]);
  expectClose(call("ESSCHERALLOC", events, rates, [[1, 2]]), [[0.5 * Math.E + 6 * Math.E ** 3, Math.E]]);
  expect(refusal("ESSCHERALLOC", events, column([1, -1, 0]), 3)).toMatch(/rates, row 2/);
  expect(refusal("ESSCHERALLOC", events, rates, 0)).toMatch(/^c: 0/);
});
