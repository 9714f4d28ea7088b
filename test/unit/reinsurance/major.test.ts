import { draws, lognormalTable, normalPairTable } from "../../support/draws";
import { call, column, expectClose, refusal, report, sum } from "../../support/formulas";

// John Major, "Distortion measures and homogeneous financial derivatives" (2018).
const HEADER = ["Covers", "Basis", "Attach", "Exhaust", "CapUnit"];
const AX = [HEADER, ["All", "quantile", 0.5, 0.9, ""]];
const SX = [HEADER, [1, "quantile", 0.5, 0.9, ""], [2, "quantile", 0.8, 0.95, ""]];
const VX = [HEADER, ["All", "quantile", 0.001, 0.9937, 1]];
const BOOK = normalPairTable(40_000, 3);

describe("Major's section 6", () => {
  // By quadrature, since the paper's VX is misprinted. The tolerances are about four standard errors.
  test.each([
    ["AX", AX, 0.503413, [0.182976, 0.754777, 0.937753], 0, 0.036, 0],
    ["SX", SX, 0.487716, [0.518399, 0.248053, 0.766452], 0.08078, 0.028, 0.02],
    ["VX", VX, 4.397767, [1.95654, 3.315296, 5.271836], 0.110326, 0.5, 0.04],
  ])("allocates %s", (_, treaties, mean, allocation, e2, tolerance, e2Tolerance) => {
    const got = report("REINSALLOC", BOOK, treaties, "ph", 0.5);
    expectClose(got["Expected ceded"][2], mean, tolerance / 2);
    expectClose(got.Ceded, allocation, tolerance);
    expectClose(got["Ceded E2"], [e2, -e2, 0], e2Tolerance);
  });

  test("finds no E2 in a table that is taken as exact, as plain Monte Carlo does", () => {
    expect(report("REINSALLOC", BOOK, SX, "ph", 0.5, null, "exact")["Ceded E2"]).toEqual([0, 0, 0]);
  });

  test("is confirmed by the secant, with attachments at levels or at amounts", () => {
    const amounts = [HEADER, [1, "amount", 7, 8.3, ""], [2, "mean", 1.1, 1.25, ""]];
    for (const treaties of [SX, amounts]) {
      const { Verdict } = report("REINSCHECK", BOOK.slice(0, 4000), treaties, "wang", 0.7);
      for (const verdict of Verdict.slice(0, 2)) expect(["OK", "Noisy"]).toContain(verdict);
    }
  });

  test("needs E2 to agree with the secant, under TVaR too", () => {
    const treaties = [HEADER, [1, "mean", 1, 1.2, ""]];
    const { Central } = report("REINSCHECK", BOOK, treaties, "tvar", 0.8, null, "exact", 0.05);
    const got = report("REINSALLOC", BOOK, treaties, "tvar", 0.8);
    expectClose(got.Ceded, Central, 0.04);
    expect(got["Ceded E2"][0]).toBeGreaterThan(0.2);
  });
});

describe("Major's theorems", () => {
  const rows = lognormalTable(3000, 3);

  test("4: E2 adds to zero", () => {
    const { uniform } = draws(2);
    const weights = column(rows.map(uniform));
    for (const treaties of [SX, VX]) {
      for (const [name, param] of [
        ["wang", 0.5],
        ["tvar", 0.9],
        ["ccoc", 0.1],
        ["window", [[0.5, 0.9]]],
      ]) {
        const e2 = report("REINSALLOC", rows, treaties, name, param, weights, "smooth rescale")["Ceded E2"];
        expectClose(e2[3], 0, 1e-12);
        if (name !== "ccoc") expect(Math.abs(e2[0])).toBeGreaterThan(1e-3);
      }
    }
  });

  test("5: E2 vanishes for a treaty on the total, and its estimate nearly does for the same contract as a payoff", () => {
    expect(report("REINSALLOC", rows, [HEADER, ["3+2+1", "mean", 1, 2, ""]], "ph", 0.5)["Ceded E2"]).toEqual([
      0, 0, 0, 0,
    ]);
    const own = [call("CEDEDLOSS", BOOK, AX), call("CEDEDLOSS", BOOK, AX, null, "byunit")];
    expectClose(report("PAYOFFALLOC", BOOK, ...own, "ph", 0.5).E2, [0, 0, 0], 1e-4);
  });

  test("6: the sub-allocations of every unit's allocation add up to the first level", () => {
    const subAllocations = [0, 1, 2].map((unit) => {
      const gradients = rows.map((row) => row.map((loss, j) => (j === unit ? loss : 0)));
      return report("PAYOFFALLOC", rows, column(gradients.map(sum)), gradients, "wang", 0.5).Allocation;
    });
    const [allocation] = call("SPECTRALALLOC", rows, null, "wang", 0.5);
    expectClose(
      [0, 1, 2].map((j) => sum(subAllocations.map((parts) => parts[j]))),
      allocation,
    );
    expectClose(
      subAllocations.map((parts) => parts[3]),
      allocation,
    );
    expect(subAllocations[0][1]).toBeLessThan(-0.01);
  });
});

describe("NORMALXOL", () => {
  const PAIR = [[[7, 11]], [[1, 1.5]]];

  test("gives section 4.5", () => {
    const { Expected, Distorted } = report("NORMALXOL", ...PAIR, -0.4, "50%", "1 in 10", 1 / Math.sqrt(2.05));
    expectClose(Expected, [0.098227, 0.405186, 0.503413], 1e-6);
    expectClose(Distorted, [0.186716, 0.770202, 0.956918], 1e-6);
  });

  test("agrees with the simulation of three units", () => {
    const { normal } = draws(9);
    const rows = Array.from({ length: 40_000 }, () => {
      const [a, b, c] = [normal(), normal(), normal()];
      return [5 + a, 9 + 2 * (0.6 * a + 0.8 * b), 4 + 0.5 * (-0.6 * b + 0.8 * c)];
    });
    const correlations = [
      [1, 0.6, 0],
      [0.6, 1, -0.48],
      [0, -0.48, 1],
    ];
    const exact = report("NORMALXOL", [[5, 9, 4]], [[1, 2, 0.5]], correlations, 0.5, 0.9, 0.4);
    const simulated = report("REINSALLOC", rows, AX, "wang", 0.4);
    expectClose(simulated["Expected ceded"], exact.Expected, 0.025);
    expectClose(simulated.Ceded, exact.Distorted, 0.035);
  });

  test("takes names, columns, a matrix under a header, and an unlimited layer", () => {
    const args = [
      [
        ["A", 7],
        ["B", 11],
      ],
      [
        ["B", "A"],
        [4, 3],
      ],
      [
        ["A", "B"],
        [1, 0],
        [0, 1],
      ],
      0.5,
      "unlimited",
      0,
    ];
    const parts = [9, 16, 25].map((variance) => variance / 5 / Math.sqrt(2 * Math.PI));
    expectClose(call("NORMALXOL", ...args), [
      ["", "A", "B", "Total"],
      ["Expected", ...parts],
      ["Distorted", ...parts],
    ]);
  });

  test("pays nothing on a constant total, and the whole layer under a huge load", () => {
    expect(report("NORMALXOL", [[1, 2]], [[3, 3]], -1, 0.5, 0.9, 0.3).Distorted).toEqual([0, 0, 0]);
    expectClose(report("NORMALXOL", 0, 1e200, 0, 0.5, 0.975, 1e20).Distorted[1] / 1e200, 1.959963985, 1e-8);
  });

  test.each([
    [[[[7, 11]], [[1]], 0, 0.5, 0.9, 0], /^sds has 1 units, but means has 2/],
    [[[[7, 11]], [[1, -1]], 0, 0.5, 0.9, 0], /^sds: -1 for "Unit 2" is negative/],
    [[...PAIR, 1.2, 0.5, 0.9, 0], /^correlations: 1.2/],
    [[[[1, 1, 1]], [[1, 1, 1]], -0.6, 0.5, 0.9, 0], /^correlations: no 3 units/],
    [
      [
        ...PAIR,
        [
          [1, ""],
          [0.3, 1],
        ],
        0.5,
        0.9,
        0,
      ],
      /^correlations, row 1, column 2: 0 differs from 0.3/,
    ],
    [
      [
        ...PAIR,
        [
          [1, 0],
          [0, 2.25],
        ],
        0.5,
        0.9,
        0,
      ],
      /^correlations, row 2, column 2: 2.25/,
    ],
    [[...PAIR, [[1, 0]], 0.5, 0.9, 0], /^correlations has 1 × 2/],
    [[...PAIR, 0, 18, 20, 0], /^attach: /],
    [[...PAIR, 0, 0.9, 0.5, 0], /^exhaust: 0.5 is not above/],
    [[...PAIR, 0, 0.5, 0.9, -1], /^lambda: /],
  ])("refuses %j", (args, message) => expect(refusal("NORMALXOL", ...args)).toMatch(message));
});
