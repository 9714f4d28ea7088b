import { checkTableSize } from "../../../src/cells/limits";
import { messageOf } from "../../../src/formulas/message";
import { SIGNATURES } from "../../../src/formulas/signatures";
import { lognormalTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal } from "../../support/formulas";

const WORST_FIFTH = [16.5, 14, 52];
const WORST = [16, 20, 64];

describe("a level", () => {
  test.each([0.8, "0.8", "80%", " 80,0 % ", "1 in 5", "1-in-5", "1 IN 5 years"])("may be %j", (q) => {
    expectClose(call("COTVAR", INSCO, null, q), [WORST_FIFTH]);
  });

  test("may be a return period in thousands", () => {
    const losses = column(Array.from({ length: 2000 }, (_, k) => k + 1));
    expect(call("RISKMEASURE", losses, "var", column(["1 in 1,000", "1 in 1.000", "1 in 2.5"])).flat()).toEqual([
      1998, 1998, 1200,
    ]);
  });

  test("may stand where total would", () => expectClose(call("COTVAR", INSCO, "80%"), [WORST_FIFTH]));

  test.each([
    [null, /^q is needed/],
    [0, /^q: .*0\.99/],
    [1, /^q: .*0\.99/],
    [99, /Type 0\.99 for 99%/],
    [200, /Type 0\.995 or "1 in 200"/],
    [0.05, /type 0\.95/],
    ["high", /"high" is not a number/],
    ["1 in 0", /not a return period/],
    [[[0.9, 0.99]], /in a column/],
    [column([0.9, null, 0.8]), /^q, row 2/],
  ])("%j is an error that says what to type", (q, words) => expect(refusal("COTVAR", INSCO, null, q)).toMatch(words));
});

describe("a measure's name", () => {
  test.each(["TVaR", " t-var ", "TV@R", "ES", "C VaR"])("may be %j", (name) =>
    expectClose(call("RISKALLOC", INSCO, null, name, 0.8), [WORST_FIFTH]),
  );

  test.each([
    ["wnag", /"wnag".*Did you mean wang/],
    ["expnential", /exponential/],
    ["stdev", /stdev is not a distortion/],
    [null, /^distortion is needed/],
    [3, /not a name/],
    [[["ph", "wang"]], /column of names/],
  ])("%j is no distortion", (name, words) => expect(refusal("SPECTRALALLOC", INSCO, null, name, 0.5)).toMatch(words));
});

describe("parameters", () => {
  test.each([
    ["ph", 1.5, /^param: ph needs 0 < b ≤ 1, not 1.5/],
    ["wang", null, /^param: wang needs λ ≥ 0/],
    ["beta", 0.5, /a and b side by side/],
    ["mean", 0.5, /a value more than mean takes/],
    [
      "tvarmix",
      [
        [0.5, 1],
        [0.9, -1],
      ],
      /^param, row 2, column 2/,
    ],
    [column(["ph", "wang", "dual"]), column([0.5, 0.5]), /2 rows.*3 names/],
  ])("%j refuses %j", (name, param, words) =>
    expect(refusal("SPECTRALALLOC", INSCO, null, name, param)).toMatch(words),
  );

  test("a table may have a header, levels as text and spare rows", () => {
    expectClose(
      call("SPECTRALALLOC", INSCO, null, "tvarmix", [
        ["q", "weight"],
        ["1 in 5", 2],
        [0, 0],
        [null, null],
      ]),
      [WORST_FIFTH],
    );
  });

  test("a column of names takes a row each, or shares one", () => {
    expectClose(
      call("RISKALLOC", INSCO, null, column(["tvar", "fischer", "mean"]), [
        [0.8, null],
        ["max", 1],
        [null, null],
      ]),
      [WORST_FIFTH, WORST, [13.4, 18.3, 14.9]],
    );
    expectClose(call("RISKALLOC", INSCO, null, column(["tvar", "var"]), 0.8), [WORST_FIFTH, [26, 19, 10]]);
  });

  test("a report takes one measure", () =>
    expect(refusal("ALLOCCHECK", INSCO, null, "tvar", column([0.8, 0.9]))).toMatch(/one measure/));
});

describe("options", () => {
  test("shape a row result", () => {
    const shaped = (q, options) => call("COTVAR", INSCO, null, q, null, options);
    expectClose(shaped(0.8, "Labels, TOTAL"), [
      ["A", "B", "C", "Total"],
      [...WORST_FIFTH, 82.5],
    ]);
    expectClose(shaped(0.8, [["labels"], ["down"]]), [
      ["A", 16.5],
      ["B", 14],
      ["C", 52],
    ]);
    expectClose(shaped(column([0.8, 0.9]), "labels;total"), [
      ["", "A", "B", "C", "Total"],
      ["tvar 0.8", ...WORST_FIFTH, 82.5],
      ["tvar 0.9", ...WORST, 100],
    ]);
  });

  test("down turns a report", () => {
    expect(call("ALLOCCOMPARE", INSCO, null, "mean", null, null, "down").map(([label]) => label)).toEqual([
      "",
      "A",
      "B",
      "C",
      "Total",
    ]);
  });

  test.each([
    ["lables", /"lables".*Did you mean labels/],
    ["exact smooth", /contradict/],
    ["shapley", /only in ALLOCCOMPARE/],
  ])("%j is refused", (options, words) => expect(refusal("COTVAR", INSCO, null, 0.8, null, options)).toMatch(words));
});

test.each(Object.keys(SIGNATURES).filter((name) => name !== "SCENARIOINFO"))(
  "%s names an argument that is missing",
  (name) => {
    expect(refusal(name)).toMatch(new RegExp(`^(${SIGNATURES[name].join("|")})\\b`));
  },
);

describe("limits", () => {
  test("a table past one is refused, with the limit", () => {
    expect(() => checkTableSize("range", 1_048_576, 47)).not.toThrow();
    expect(() => checkTableSize("range", 1_048_577, 1)).toThrow(/1,048,576/);
    expect(() => checkTableSize("range", 1, 2001)).toThrow(/2,000/);
    expect(() => checkTableSize("range", 1_000_000, 51)).toThrow(/50,000,000/);
  });

  test("so is a result too large, or work of minutes", () => {
    const shifts = (count) => column(Array.from({ length: count }, (_, k) => k / count));
    expect(refusal("SPECTRALALLOC", [Array(2000).fill(1)], null, "wang", shifts(2501))).toMatch(
      /5,002,000 cells.*5,000,000/,
    );
    expect(refusal("SPECTRALALLOC", lognormalTable(500_000, 1), null, "wang", shifts(50_000))).toMatch(
      /minutes.*fewer measures/,
    );
  });
});

test("a message fits a cell's, and a fault of ours is owned", () => {
  expect(messageOf(new RangeError("x".repeat(300)))).toMatch(/^Comeasure could not finish: x{225}…$/);
});

test("a word is suggested only if it is close", () => {
  const advice = (word) => refusal("COSTDEV", [[1], [2]], null, null, word);
  expect(advice("lables")).toContain("Did you mean labels?");
  expect(advice("skip")).toContain("Did you mean skipblanks?");
  expect(advice("banana=10")).not.toContain("Did you mean");
  expect(refusal("RISKMEASURE", [[1], [2]], "kurtosis")).not.toContain("Did you mean");
});

test.each([
  ["samples", /needs a whole number/],
  ["samples=2.5", /needs a whole number/],
  ["samples=0", /needs a whole number/],
  ["samples=2 samples=1", /contradict/],
])("the options %j are refused", (words, message) => {
  expect(refusal("COSTDEV", [[1], [2]], null, null, words)).toMatch(message);
});

test("a return period is no percentage", () => {
  expect(refusal("COTVAR", [[1], [2]], null, "1 in 200%")).toMatch(/^q: "1 in 200%" is not a return period/);
});
