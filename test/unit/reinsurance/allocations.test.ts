import fc from "fast-check";
import { CATALOGUE } from "../../../src/engine/measures/catalogue";
import { lognormalTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";
import {
  distortedMean,
  payments,
  programmePayments,
  programmes,
  scaledBy,
  slopes,
  treatyTable,
  withTotal,
} from "./by-definition";

const DISTORTIONS = fc.constantFrom(
  ["ph", 0.6, (s) => s ** 0.6],
  ["tvar", 0.6, (s) => Math.min(1, s / 0.4)],
  ["window", [[0.3, 0.8]], (s) => Math.max(0, Math.min(1, (s - 0.2) / 0.5))],
);
const TOWER = [
  ["Name", "Covers", "Attach", "Limit", "Share"],
  ["Cat", "C", 9.5, 45, 0.8],
  ["Stop loss", "All", 50, 30, 1],
];

const netLosses = (treaties, rows, probs, sizes) => {
  const paid = programmePayments(treaties, rows, probs, sizes);
  return scaledBy(rows, sizes).map((row, i) => sum(row) - paid[i]);
};

describe("REINSALLOC", () => {
  test("gives the finite differences of each row's definition", () => {
    const property = fc.property(programmes, DISTORTIONS, ({ rows, probs, treaties }, [name, param, g]) => {
      const got = report("REINSALLOC", rows, treatyTable(treaties), name, param, column(probs));
      const inGrossOrder = (values) => (sizes) =>
        distortedMean(values(sizes), scaledBy(rows, sizes).map(sum), probs, g);
      const paid = (sizes) => programmePayments(treaties, rows, probs, sizes);
      const net = (sizes) => netLosses(treaties, rows, probs, sizes);
      const definitions = {
        Gross: inGrossOrder((sizes) => scaledBy(rows, sizes).map(sum)),
        Ceded: inGrossOrder(paid),
        "Net in gross order": inGrossOrder(net),
        Net: (sizes) => distortedMean(net(sizes), net(sizes), probs, g),
        "Expected ceded": (sizes) => sum(paid(sizes).map((payment, i) => payment * probs[i])),
        "Ceded E1": inGrossOrder(paid),
        "Ceded E2": () => 0,
        "Treaty 1": inGrossOrder((sizes) => payments(treaties[0], rows, probs, sizes)),
      };
      for (const [label, value] of Object.entries(definitions)) expectClose(got[label], withTotal(slopes(value)), 1e-5);
    });
    fc.assert(property, { seed: 4, numRuns: 200 });
  });

  test("is unchanged by the order of the rows, tied or not, exact or smooth", () => {
    const property = fc.property(programmes, fc.constantFrom("exact", "smooth"), ({ rows, probs, treaties }, mode) => {
      const tied = rows.map((row) => row.map((loss) => Math.round(loss / 2)));
      const of = (order) =>
        call("REINSALLOC", order(tied), treatyTable(treaties), "wang", 0.4, column(order(probs)), `${mode} asis`);
      expectClose(
        of((list) => [...list].reverse()),
        of((list) => list),
      );
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  test("lists its rows, then each treaty under its name, as text", () => {
    const treaties = [
      ["Name", "Attach", "Limit"],
      [2025, 30, 5],
      ["", 35, 5],
    ];
    expect(call("REINSALLOC", INSCO, treaties, "mean", null, null, "down")[0]).toEqual([
      ...["", "Gross", "Ceded", "Net in gross order", "Net", "Expected ceded", "Ceded E1", "Ceded E2"],
      ...["2025", "Treaty 2"],
    ]);
  });

  test("gives a quota share its share of its unit", () => {
    const { Gross, Ceded } = report(
      "REINSALLOC",
      INSCO,
      [
        ["Covers", "Attach", "Limit", "Share"],
        ["B", 0, "unlimited", 0.4],
      ],
      "wang",
      0.3,
    );
    expectClose(Ceded, [0, 0.4 * Gross[1], 0, 0.4 * Gross[1]]);
  });

  test("splits a layer on one scenario, or on a constant total, as the mean", () => {
    const treaties = [
      ["Attach", "Limit"],
      [4, 4],
    ];
    expectClose(report("REINSALLOC", [[3, 7]], treaties, "ph", 0.5).Ceded, [1.2, 2.8, 4]);
    expectClose(
      report(
        "REINSALLOC",
        [
          [2, 8],
          [4, 6],
        ],
        treaties,
        "ph",
        0.5,
        null,
        "smooth",
      ).Ceded,
      [1.2, 2.8, 4],
    );
    expect(
      report(
        "REINSALLOC",
        [
          [0, 0],
          [0, 0],
        ],
        treaties,
        "ph",
        0.5,
      ).Ceded,
    ).toEqual([0, 0, 0]);
  });

  test.each([1e-280, 1e280])("scales with amounts of %p", (scale) => {
    const rows = lognormalTable(1200, 3);
    const of = (factor) => {
      const treaties = [
        ["Covers", "Basis", "Attach", "Limit"],
        ["1+2", "amount", 3 * factor, 5 * factor],
      ];
      const { Ceded, Net } = report("REINSALLOC", scaledBy(rows, Array(3).fill(factor)), treaties, "wang", 0.5);
      return [...Ceded, ...Net].map((amount) => amount / factor);
    };
    expectClose(of(scale), of(1));
  });

  test.each([
    [
      "a treaty named as one of its rows",
      [
        [
          ["Name", "Attach", "Limit"],
          ["net", 5, 5],
        ],
        "wang",
        0.3,
      ],
      /^treaties, row 2, column 1 \(Name\): "net"/,
    ],
    ["a measure that is no distortion", [TOWER, "stdev"], /^distortion: .*stdev/],
    ["two parameters' rows", [TOWER, "wang", column([0.1, 0.2])], /^param: /],
    ["payoff", [TOWER, "wang", 0.3, null, "payoff"], /^options: payoff/],
    ["byunit", [TOWER, "wang", 0.3, null, "byunit"], /^options: byunit/],
  ])("refuses %s", (_, args, message) => expect(refusal("REINSALLOC", INSCO, ...args)).toMatch(message));
});

describe("NETALLOC", () => {
  // RISKMEASURE cannot grow the threshold of the first, and the second needs equal probabilities.
  const UNFIT = ["epdmean", "blockminvar"];
  const marginal = CATALOGUE.filter(({ marginal, name }) => marginal && !UNFIT.includes(name));

  test.each(marginal.map(({ name, example }) => [name, example]))(
    "gives the gradient of the net %s",
    (name, example) => {
      const param = example[0].length > 0 ? example : null;
      const property = fc.property(programmes, ({ rows, probs, treaties }) => {
        // A light programme keeps the net mean positive, which some measures need.
        const light = treaties.map((treaty) => ({ ...treaty, share: treaty.share / 4 }));
        const net = (sizes) => column(netLosses(light, rows, probs, sizes));
        const expected = slopes((sizes) => call("RISKMEASURE", net(sizes), name, param, column(probs))[0][0]);
        expectClose(call("NETALLOC", rows, treatyTable(light), name, param, column(probs)), [expected], 1e-4);
      });
      fc.assert(property, { seed: 6, numRuns: 15 });
    },
  );

  test("ties the net losses that a layer makes equal, whatever their rounding", () => {
    const rows = lognormalTable(40, 1).map(([loss]) => [1e4 * loss + 1]);
    expect(
      call(
        "NETALLOC",
        rows,
        [
          ["Attach", "Limit", "Share"],
          [1, "unlimited", 0.3],
          [1, "unlimited", 0.7],
        ],
        "stdev",
      ),
    ).toEqual([[0]]);
  });

  test("gives a row for each measure, shaped by the options", () => {
    const { Net } = report("REINSALLOC", INSCO, TOWER, "wang", 0.3);
    const grid = call("NETALLOC", INSCO, TOWER, column(["wang", "tvar"]), column([0.3, 0.9]), null, "labels total");
    expectClose(grid.slice(0, 2), [
      ["", "A", "B", "C", "Total"],
      ["wang 0.3", ...Net],
    ]);
    expect(grid[2][0]).toBe("tvar 0.9");
  });

  test("breaks ties in the net loss by each unit under directional", () => {
    const half = [
      ["Attach", "Limit", "Share"],
      [0, "unlimited", 0.5],
    ];
    expectClose(
      call(
        "NETALLOC",
        [
          [8, 2],
          [2, 8],
        ],
        half,
        "tvar",
        0.5,
        null,
        "directional",
      ),
      [[4, 4]],
    );
  });

  test.each([
    ["a measure that is not marginal", ["variance"], /^measure: variance is not marginal/],
    ["directional for stdev", ["stdev", null, null, "directional"], /^options: directional does not apply to stdev/],
    ["payoff", ["stdev", null, null, "payoff"], /^options: payoff/],
  ])("refuses %s", (_, args, message) => expect(refusal("NETALLOC", INSCO, TOWER, ...args)).toMatch(message));
});

describe("REINSCHECK", () => {
  test("takes Major's secant: it scales a unit, resets the attachments and sorts again", () => {
    const property = fc.property(programmes, DISTORTIONS, ({ rows, treaties }, [name, param, g]) => {
      const probs = rows.map(() => 1 / rows.length);
      const ceded = (sizes) =>
        distortedMean(programmePayments(treaties, rows, probs, sizes), scaledBy(rows, sizes).map(sum), probs, g);
      const { Central } = report("REINSCHECK", rows, treatyTable(treaties), name, param, null, null, 0.1);
      expectClose(Central, withTotal(slopes(ceded, 0.1)), 1e-6);
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test("never finds fault with a sound allocation on an exact table", () => {
    const property = fc.property(programmes, DISTORTIONS, ({ rows, probs, treaties }, [name, param]) => {
      const args = [rows, treatyTable(treaties), name, param, column(probs)];
      const { Allocation, Verdict } = report("REINSCHECK", ...args);
      expectClose(Allocation, report("REINSALLOC", ...args).Ceded);
      for (const verdict of Verdict.slice(0, 3)) expect(["OK", "Kink"]).toContain(verdict);
    });
    fc.assert(property, { seed: 8, numRuns: 300 });
  });

  test("holds an amount in its place beside totals that tie", () => {
    const { Central, Allocation, Verdict } = report(
      "REINSCHECK",
      INSCO,
      [
        ["Attach", "Limit"],
        [45, 30],
      ],
      "wang",
      0.3,
    );
    expectClose(Central, Allocation);
    expect(Verdict).toEqual(["OK", "OK", "OK", ""]);
  });

  test("says Kink where tied totals have unequal payments", () => {
    const treaties = [
      ["Covers", "Attach", "Limit"],
      ["A", 10, 20],
    ];
    expect(report("REINSCHECK", INSCO, treaties, "wang", 0.3).Verdict).toEqual(["Kink", "Kink", "Kink", ""]);
  });

  test("refuses a step that is no share", () => {
    expect(refusal("REINSCHECK", INSCO, TOWER, "wang", 0.3, null, null, 5)).toMatch(/^step: 5/);
  });
});
