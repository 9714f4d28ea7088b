import { pack } from "../../../src/cells/block";
import { evaluate } from "../../../src/formulas/evaluate";
import { bestMixArguments, randomProblem } from "../../../tools/bench/shared/mix-problems.mjs";
import { draws, lognormalTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

// The figures for InsCo are SciPy's, from Rockafellar and Uryasev's linear programme.
const BOOK = [INSCO, [[2, 3, 4]], 0.5, 1.5, "xtvar", 0.8];
const PRICE = 0.10781671159029649;
const withLimits = (...rows) => [...BOOK, null, null, null, rows];

/** Uncorrelated units with these deviations, on eight rows of a Hadamard matrix. */
const uncorrelated = (deviations) =>
  Array.from({ length: 8 }, (_, i) =>
    deviations.map((deviation, j) => deviation * (-1) ** (i & (j + 1)).toString(2).replaceAll("0", "").length),
  );

describe("BESTMIX", () => {
  test("makes the most of today's capital, and a free unit earns its price", () => {
    const mix = report("BESTMIX", ...BOOK);
    expect(Object.keys(mix)).toEqual(["", "Scale", "Profit", "Allocation", "Return", "Bound", "Price of capital"]);
    expectClose(mix.Scale, [1.5, 1.5, 1.0161725067385443, ""]);
    expectClose([mix.Profit[3], mix.Allocation[3], mix.Return[2]], [11.564690026954178, 35.9, PRICE]);
    expect(mix.Bound).toEqual(["Upper", "Upper", "", ""]);
    expectClose(mix["Price of capital"], ["", "", "", PRICE]);
  });

  test("finds the least risk for today's profit, and the least of all for a profit that any mix makes", () => {
    expectClose(report("BESTMIX", ...BOOK, null, null, "leastrisk").Scale, [1.25, 1.5, 0.5, ""]);
    const safest = report("BESTMIX", ...BOOK, 0, null, "leastrisk");
    expectClose([safest.Scale, safest.Allocation[3]], [[0.5, 21 / 22, 0.5, ""], 15.995454545454544]);
  });

  test("reads profits and bounds by name, and profits as a table under payoff", () => {
    const named = (...values) => [["c", "A", "B"], values];
    const payoffs = INSCO.map((row, i) => (i ? row.map((loss) => -loss) : row));
    const mix = call(
      "BESTMIX",
      payoffs,
      named(4, 2, 3),
      named(0.5, 0, 0),
      named(2, 1.5, 1.5),
      "xtvar",
      0.8,
      null,
      null,
      "payoff",
    );
    expectClose(mix, call("BESTMIX", ...BOOK));
  });

  test("weighs a row as it would repeat it", () => {
    const probs = column([2, 1, 1, 1, 1, 1, 1, 1, 1, 3]);
    const repeated = call("BESTMIX", [...INSCO, INSCO[1], INSCO[10], INSCO[10]], ...BOOK.slice(1));
    expectClose(call("BESTMIX", ...BOOK, null, probs, "rescale"), repeated);
  });

  test.each([
    [
      ["A", "B", "Relation", "Amount"],
      [1, 1, "At  most", 2],
    ],
    [
      ["Name", "amount", "b", "relation", "a", "C"],
      ["Capacity", -2, -1, ">=", -1, ""],
    ],
    [
      ["A", "B", "Relation", "Amount"],
      [1, 1, "=", 2],
      [2, 2, "exactly", 4],
    ],
  ])("keeps within the limits %j", (...rows) => {
    expectClose(report("BESTMIX", ...withLimits(...rows)).Scale, [0.5, 1.5, 1.0997304582210243, ""]);
  });

  test("reads profits and limits stored as text by the decimal mark that their neighbours prove", () => {
    const limits = (...row) => [["A", "Relation", "Amount"], row];
    const asText = [INSCO, [["2.000", "3.000,0", "4.000"]], ...withLimits(...limits("1.000", "<=", "750,0")).slice(2)];
    const mix = report("BESTMIX", ...asText);
    expectClose([mix.Scale[0], mix.Profit[0]], [0.75, 1500]);
  });

  test("gives Markowitz's closed form for the deviation, whatever the currency and however wide the bounds", () => {
    const deviations = [1, 2, 3, 4, 5];
    const profit = [1, 3, 2, 5, 1];
    const sharpe = Math.hypot(...profit.map((gain, j) => gain / deviations[j]));
    for (const [money, upper] of [
      [1, 10],
      [1e9, 1e6],
    ]) {
      const table = uncorrelated(deviations.map((deviation) => money * deviation));
      const mix = report("BESTMIX", table, [profit.map((gain) => money * gain)], 0, upper, "stdev", null, 7 * money);
      expectClose(mix.Scale, [...profit.map((gain, j) => (7 * gain) / deviations[j] ** 2 / sharpe), ""], 1e-4);
      expectClose(mix.Profit[5] / money, 7 * sharpe, 1e-7);
      expectClose(mix.Return, Array(6).fill(sharpe), 1e-4);
    }
  });

  test("prices capital by the slope to the right of a kink", () => {
    // Two units that move as one fill up in turn: the first earns 3 on its capital, and the second 2.
    const book = [
      [
        [1, 1],
        [-1, -1],
      ],
      [[3, 2]],
      0,
      1,
      "xtvar",
      0.5,
    ];
    const prices = [0, 0.5, 1, 1.5, 2, 3].map((cap) => report("BESTMIX", ...book, cap)["Price of capital"][2]);
    expectClose(prices, [3, 3, 2, 2, 0, 0]);
  });

  test("has no price where the frontier is upright, at the least of a smooth measure", () => {
    const whole = [
      ["1", "2", "Relation", "Amount"],
      [1, 1, "=", 2],
    ];
    const mix = report("BESTMIX", uncorrelated([1, 2]), [[1, 2]], 0, 2, "stdev", null, 0, null, "leastrisk", whole);
    expectClose([mix.Scale, mix["Price of capital"][2]], [[1.6, 0.4, ""], ""], 1e-4);
  });

  test("takes the safest of equally profitable mixes, and the most profitable of equally safe ones", () => {
    const hedged = report(
      "BESTMIX",
      [
        [1, -1],
        [-1, 1],
      ],
      [[1, 0]],
      0,
      [[1, 3]],
      "xtvar",
      0.5,
      100,
    );
    expectClose(
      [hedged.Scale, hedged.Return],
      [
        [1, 1, ""],
        [expect.anything(), expect.anything(), ""],
      ],
    );
    const riskless = report(
      "BESTMIX",
      [
        [1, 5],
        [-1, 5],
      ],
      [[1, 1]],
      0.5,
      2,
      "stdev",
      null,
      0,
      null,
      "leastrisk",
    );
    expectClose([riskless.Scale, riskless.Return[1], riskless.Bound], [[0.5, 2, ""], "", ["Lower", "Upper", ""]]);
  });

  test("shows Lower for equal bounds, and a return for a hedge only where it pays the price", () => {
    const table = [
      [3, -1],
      [-3, 1],
    ];
    const held = report("BESTMIX", table, [[6, -1]], [[0, 1]], [[5, 1]], "xtvar", 0.5);
    expectClose(
      [held.Bound, held.Return],
      [
        ["", "Lower", ""],
        [2, "", 2.5],
      ],
    );
    const free = report("BESTMIX", table, [[6, -1]], 0, [[1, 5]], "xtvar", 0.5);
    expectClose([free.Scale, free.Return[1], free["Price of capital"][2]], [[1, 1, ""], 1, 1]);
  });

  test.each([
    ["wang", 0.5],
    ["evar", 0.9],
    ["expectile", 0.9],
    ["fischer", [[2, 1]]],
    ["drawdown", null],
  ])("under %s, no mix nearby beats it", (measure, param) => {
    const table = lognormalTable(150, 4).map((row) => row.map((loss) => loss - 1.6));
    const profit = [1, 1.1, 1.2, 0.9];
    const risk = (scales) =>
      call(
        "RISKMEASURE",
        column(table.map((row) => sum(row.map((loss, j) => loss * scales[j])))),
        measure,
        param,
      )[0][0];
    const mix = report("BESTMIX", table, [profit], 0, 10, measure, param);
    const today = risk([1, 1, 1, 1]);
    expectClose([risk(mix.Scale), mix.Allocation[4]], [today, today], 2e-9 * today);
    const { normal } = draws(2);
    for (let trial = 0; trial < 20; trial++) {
      const scales = profit.map((_, j) => mix.Scale[j] * Math.exp(0.01 * normal()));
      expect((sum(scales.map((scale, j) => scale * profit[j])) * today) / risk(scales)).toBeLessThan(
        mix.Profit[4] * (1 + 1e-7),
      );
    }
  });

  test("puts many units exactly on their bounds, and reports its progress", () => {
    const { normal } = draws(5);
    const profit = Array.from({ length: 30 }, () => Math.exp(0.4 * normal()));
    const shares = [];
    const args = [lognormalTable(300, 30), [profit], 0.5, 1.5, "stdev"].map(pack);
    const [, scales, , , returns, bounds, prices] = evaluate("BESTMIX", args, {
      onProgress: (share) => shares.push(share),
    });
    expect(new Set(bounds.slice(1, -1))).toEqual(new Set(["Lower", "Upper", ""]));
    for (let j = 1; j <= 30; j++) {
      if (bounds[j] === "") expectClose(returns[j], prices[31]);
      else expect(scales[j]).toBe(bounds[j] === "Lower" ? 0.5 : 1.5);
    }
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(new Set(shares).size).toBeGreaterThan(5);
  });

  // In turn: today's book breaks a limit, twice; the optimum is no book at all; planes are all but parallel.
  test.each([
    [1821, "fischer", [2, 0.8]],
    [3806, "wang", [0.5]],
    [1542, "expectile", [0.9]],
    [142, "stdev", []],
  ])("solves the benchmark's hard problem %i, and its frontier, within its bounds", (seed, measure, param) => {
    const problem = randomProblem(seed, measure, param);
    const args = bestMixArguments(problem);
    const frontier = call("MIXFRONTIER", ...args.with(6, 4).with(8, "asis")).slice(1);
    for (const scales of [report("BESTMIX", ...args).Scale.slice(0, -1), ...frontier.map((row) => row.slice(2))])
      expect(scales.map((scale, j) => Math.min(problem.upper[j], Math.max(problem.lower[j], scale)))).toEqual(scales);
  });

  test("finds that a gain fitted to noise does not survive on unseen rows, and that a real one does", () => {
    const gains = (profit, option = "") => {
      const mix = report(
        "BESTMIX",
        lognormalTable(1000, 8),
        [profit],
        0,
        3,
        "xtvar",
        0.8,
        null,
        null,
        `holdout ${option}`,
      );
      return [mix.Gain[8], mix["Gain on unseen rows"][8], mix.Profit[8] - sum(profit)];
    };
    // Units that are alike in all but their luck cannot be bettered.
    for (const option of ["", "leastrisk"]) {
      const [fitted, unseen] = gains(Array(8).fill(1), option);
      expect([fitted > 0, unseen < 0]).toEqual([true, true]);
    }
    const [gain, kept, rise] = gains([1, 1, 1, 1, 0, 0, 0, 0]);
    expectClose(gain, rise);
    expect(kept / gain).toBeGreaterThan(0.6);
    expect(kept / gain).toBeLessThan(1);
  });

  test.each([
    [[...BOOK, 10], /^target: .* as low as 10\. .*from 15.99546, the least attainable, to 53.85/],
    [[INSCO, [[2, 3, 4]], 1.2, 1.5, "xtvar", 0.8], /as low as today's 35.9/],
    [[...BOOK, 14, null, "leastrisk"], /^target: .* as much as 14\. .*from 5.863636.* to 13.49999/],
    [[INSCO, [[2, 3, 4]], 0.5, 1.5, "var", 0.8], /^measure: var is not .* Use tvar/],
    [[INSCO, [[2, 3, 4]], 0.5, 1.5, "xvar", 0.8], /Use xtvar/],
    [[INSCO, [[2, 3, 4]], 0.5, 1.5, "window", [[0.5, 0.9]]], /Use tvar/],
    [[INSCO, [[2, 3, 4]], [[0, 2, 0]], 1.5, "stdev"], /^lower: 2 for "B" is above its upper, 1.5/],
    [[INSCO, [[2, 3, 4]], 0, 1e20, "stdev"], /^upper: .* too large/],
    [[INSCO, 2, 0, 1, "stdev"], /^profit has 1 units/],
    [[lognormalTable(2, 201), [Array(201).fill(1)], 0, 1, "stdev"], /201 units are past the limit of 200/],
    [withLimits(["A", "Relation", "Amount"], [1, "at lest", 1]), /^limits, row 2, column 2 .* Did you mean at least/],
    [withLimits(["A", "Relation", "Amount"], [2, ">=", 4]), /^limits, row 2, column 3 .* between 1 and 3/],
    [withLimits(["A", "Relation", "Amount"], [1, ">=", 1.2], [1, "<=", 1]), /^limits: no mix within the bounds meets/],
    [withLimits(["Marine", "Relation", "Amount"], [1, "<=", 1]), /"Marine" is not a unit/],
    [withLimits(["Relation", "Amount"], ["<=", 1]), /^limits: no column is headed by a unit/],
  ])("refuses case %#", (args, message) => {
    expect(refusal("BESTMIX", ...args)).toMatch(message);
  });
});

describe("MIXFRONTIER", () => {
  test("runs in even steps from the safest mix to the most profitable, and each row is BESTMIX's", () => {
    const [header, ...rows] = call("MIXFRONTIER", ...BOOK);
    expect([header, rows.length]).toEqual([["Capital", "Profit", "A", "B", "C"], 11]);
    expectClose(rows[10], [53.85, 13.5, 1.5, 1.5, 1.5]);
    rows.forEach(([capital, profit, ...scales], k) => {
      expectClose(capital, 15.995454545454544 + (k / 10) * (53.85 - 15.995454545454544));
      const mix = report("BESTMIX", ...BOOK, capital);
      expectClose([profit, ...scales, ""], [mix.Profit[3], ...mix.Scale], 1e-7);
    });
  });

  test("is one mix over and over where the bounds leave no choice", () => {
    expectClose(
      call("MIXFRONTIER", INSCO, [[2, 3, 4]], 1, 1, "xtvar", 0.8, 3).slice(1),
      Array(3).fill([35.9, 9, 1, 1, 1]),
    );
  });

  test.each([1, 2.5, 1001])("refuses %s points", (points) => {
    expect(refusal("MIXFRONTIER", ...BOOK, points)).toMatch(/^points: /);
  });
});
