import fc from "fast-check";
import { call, column, expectClose, INSCO, refusal, report } from "../../support/formulas";
import { books, priceByLayers } from "./by-layers";

const price = (...args) => report("SPECTRALPRICE", ...args);
const DISTORTIONS = [
  ["ph", 0.6, (s) => s ** 0.6, 0.6],
  ["dual", 2.5, (s) => 1 - (1 - s) ** 2.5, 0],
  ["ccoc", 0.12, (s) => (0.12 + s) / 1.12, 1 / 1.12],
  ["tvar", 0.35, (s) => Math.min(1, s / 0.65), 0],
  ["exponential", 2, (s) => (1 - Math.exp(-2 * s)) / (1 - Math.exp(-2)), 2 / (Math.exp(2) - 1)],
];

describe("SPECTRALPRICE", () => {
  test("gives InsCo the premiums and capital of the aggregate package", () => {
    const { Loss, Premium, Capital, Return } = price(INSCO, 100, "wang", 0.3427309477594301);
    expectClose(Loss, [13.4, 18.3, 14.9, 46.6]);
    expectClose(Premium, [14.1091633832, 18.6374758146, 20.8185782061, 53.5652174038]);
    expectClose(Capital, [8.410792987, 8.6905463789, 29.3334432302, 46.4347825962]);
    expectClose(Return[3], 0.15, 1e-8);
  });

  test("tells the lifted allocation from the linear one, as the aggregate package does", () => {
    const rows = [0, 8, 10].flatMap((first) => [0, 1, 90].map((second) => [first, second]));
    const probs = column([4, 2, 2, 2, 1, 1, 2, 1, 1].map((weight) => weight / 16));
    expectClose(price(rows, 90, "ccoc", 0.1, probs).Capital, [-0.2817717996, 58.3499536178, 58.0681818182]);
    expectClose(price(rows, 90, "ccoc", 0.1, probs, "lifted").Capital, [4.1848330241, 53.8833487941, 58.0681818182]);
  });

  test("agrees with the sum over layers, with ties, totals of 0, default and spare assets", () => {
    const property = fc.property(books, fc.constantFrom(...DISTORTIONS), fc.boolean(), (book, distortion, lifted) => {
      const { rows, probs, assets } = book;
      const [name, param, g, slopeAtOne] = distortion;
      const got = price(rows, assets, name, param, column(probs), lifted ? "lifted" : null);
      const expected = priceByLayers(rows, probs, assets, g, slopeAtOne, lifted);
      for (const label of Object.keys(expected)) expectClose(got[label], expected[label]);
      expectClose(got.Assets[3], assets);
    });
    fc.assert(property, { seed: 41, numRuns: 400 });
  });

  test("lays out its report, with ratios of the totals, and turns it under down", () => {
    const grid = call("SPECTRALPRICE", [[0], [10]], null, "dual", 2);
    const labels = ["Loss", "Margin", "Premium", "Capital", "Assets", "Loss ratio", "Return"];
    const values = [5, 2.5, 7.5, 2.5, 10, 2 / 3, 1];
    expectClose(grid, [["", "Unit 1", "Total"], ...labels.map((label, k) => [label, values[k], values[k]])]);
    expect(call("SPECTRALPRICE", INSCO, null, "dual", 2, null, "down")[0]).toEqual(["", ...labels]);
  });

  test("charges the spectral allocation when the assets cover every scenario", () => {
    const [allocation] = call("SPECTRALALLOC", INSCO, null, "wang", 0.3, null, "total");
    for (const assets of [null, 100, 1e6]) expectClose(price(INSCO, assets, "wang", 0.3).Premium, allocation);
  });

  test("reads a level as that VaR, which upper moves", () => {
    expectClose(price(INSCO, "1 in 10", "wang", 0.3).Assets[3], 65);
    expectClose(price(INSCO, "90%", "wang", 0.3, null, "upper").Assets[3], 100);
    expectClose(price(INSCO, "50%", "wang", 0.3).Assets[3], 40);
  });

  test("takes zerorest as a scenario without loss, and ignores a row of probability 0, even a negative one", () => {
    const got = price(
      [
        [4, 6],
        [-50, 1],
        [20, 10],
      ],
      25,
      "ph",
      0.7,
      column([0.2, 0, 0.1]),
      "zerorest",
    );
    expectClose(
      got.Capital,
      price(
        [
          [4, 6],
          [20, 10],
          [0, 0],
        ],
        25,
        "ph",
        0.7,
        column([0.2, 0.1, 0.7]),
      ).Capital,
    );
  });

  test("gives a certain loss no margin, no capital and no return", () => {
    for (const rows of [
      [[3, 4]],
      [
        [0.1, 0.2],
        [0.3, 0],
      ],
      [
        [0, 0],
        [0, 0],
      ],
    ]) {
      const { Margin, Capital, Return } = price(rows, null, "ph", 0.5);
      expect([Margin, Capital, Return]).toEqual([
        [0, 0, 0],
        [0, 0, 0],
        ["", "", ""],
      ]);
    }
    expectClose(price([[3, 4]], 14, "ph", 0.5).Capital, [3, 4, 7]);
  });

  test("shows no return for a riskless unit that holds no capital", () => {
    const rows = INSCO.slice(1).map(([a, , c]) => [a + c, 7.3]);
    expectClose(price(rows, null, "ccoc", 0.15).Return, [0.15, "", 0.15]);
  });

  test.each([1e-290, 1e290])("scales with amounts of %p", (scale) => {
    const rows = INSCO.slice(1).map((row) => row.map((loss) => loss * scale));
    const scaled = price(rows, 80 * scale, "ph", 0.7).Capital.map((capital) => capital / scale);
    expectClose(scaled, price(INSCO, 80, "ph", 0.7).Capital);
  });

  test.each([
    ["a level typed as an amount", [INSCO, 0.995, "wang", 0.3], /^assets: 0.995 is below the mean total of 46.6/],
    ["a level of 100%", [INSCO, "100%", "wang", 0.3], /^assets: .*0 < q < 1/],
    ["assets in words", [INSCO, "ample", "wang", 0.3], /^assets: "ample"/],
    ["a VaR of 0", [column([0, 0, 0, 9]), "50%", "wang", 0.3], /^assets: VaR at "50%" is 0/],
    ["assets without losses", [column([0, 0]), 5, "wang", 0.3], /^assets: every total is 0/],
    [
      "a negative total",
      [
        [
          ["A", "B"],
          [4, 4],
          [-5, 2],
        ],
        null,
        "wang",
        0.3,
      ],
      /^range, row 3: the total is -3/,
    ],
    ["the mean", [INSCO, null, "mean"], /g\(s\) = s/],
    ["no load", [INSCO, null, "wang", 0], /g\(s\) = s/],
    ["a straight curve", [INSCO, null, "curve", [[0.3, 0.3]]], /g\(s\) = s/],
    ["a window", [INSCO, null, "window", [[0.5, 0.9]]], /^distortion: window 0.5, 0.9 is not concave/],
    ["a measure that is no distortion", [INSCO, null, "var", 0.9], /^distortion: .*var/],
    ["no distortion", [INSCO, 100], /^distortion is needed/],
    ["payoff", [INSCO, null, "wang", 0.3, null, "payoff"], /^options: payoff/],
  ])("refuses %s", (_, args, message) => expect(refusal("SPECTRALPRICE", ...args)).toMatch(message));
});
