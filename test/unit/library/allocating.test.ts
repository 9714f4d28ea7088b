import { readFileSync } from "node:fs";
import * as library from "../../../src/library/public";
import { call, column, expectClose, INSCO, sum } from "../../support/formulas";

const { allocate, calibrate, InputError, measure, weights } = library;
const scenarios = INSCO.slice(1);
const total = scenarios.map(sum);
const TVAR = { measure: "tvar", param: 0.8 };

test("it exports these, and must for good", () => {
  expect(Object.keys(library).sort()).toEqual(
    "InputError allocate allocateByCorrelation allocateTreaties bestMix calibrate explainChange joinScenarios measure mixFrontier quantileTable simulateEvents stressProbabilities treatyLoss weights".split(
      " ",
    ),
  );
});

test.each([
  [0, 4],
  [1, 2],
])("the manual's example %i gives what its comments say", (k, count) => {
  const manual = readFileSync(`${__dirname}/../../../docs/library.md`, "utf8");
  const [, example] = [...manual.matchAll(/```js\nimport .*?\n(.*?)```/gs)][k];
  const checked = example.replace(/^(\w.*); \/\/ (.*)$/gm, "expectClose($1, $2);");
  expect(checked.match(/expectClose/g)).toHaveLength(count);
  new Function("expectClose", ...Object.keys(library), checked)(expectClose, ...Object.values(library));
});

test("each setting reaches the worksheet function, from typed arrays too", () => {
  const probs = total.map((_, k) => k + 1);
  const ranking = scenarios.map(([first]) => first);
  const settings = {
    measure: "window",
    param: [0.3, 0.9],
    probs: Float64Array.from(probs),
    options: ["rescale", "payoff"],
  };
  const rest = [[[0.3, 0.9]], column(probs), "rescale payoff"];
  const typed = scenarios.map((row) => Float64Array.from(row));
  expect([allocate(typed, { ...settings, total: ranking })]).toEqual(
    call("RISKALLOC", INSCO, column(ranking), "window", ...rest),
  );
  expect([[measure(total, settings)]]).toEqual(call("RISKMEASURE", column(total), "window", ...rest));
  expect(column(weights(total, settings))).toEqual(call("ALLOCWEIGHTS", column(total), "window", ...rest));
});

test("a table of parameters is one measure: half the mean, 46.6, and half the worst, 100", () => {
  expectClose(
    measure(total, {
      measure: "tvarmix",
      param: [
        [0, 1],
        [1, 1],
      ],
    }),
    73.3,
  );
});

test.each([
  [
    "range, row 2: give an array of 2",
    () =>
      allocate(
        [
          [1, 2],
          [3, 4, 5],
        ],
        TVAR,
      ),
  ],
  ["range, row 1, column 2: NaN", () => allocate([[1, NaN]], TVAR)],
  ['row 1, column 1: "A"', () => allocate(INSCO, TVAR)],
  ["range: give an array of rows", () => allocate(total, TVAR)],
  ['total, row 2, column 1: "null"', () => measure([1, null], TVAR)],
  ["total: give an array", () => weights([], TVAR)],
  ["total: give an array", () => measure(undefined, TVAR)],
  ["settings: give a measure", () => allocate(scenarios, "tvar")],
  ['"prob" is not a setting', () => allocate(scenarios, { ...TVAR, prob: [] })],
  ['"total" is for cells', () => allocate(scenarios, { ...TVAR, options: ["total"] })],
  ["one row of parameters", () => allocate(scenarios, { measure: "tvar", param: [[0.8], [0.9]] })],
  ["target", () => calibrate(total, { measure: "wang" })],
  ["wang", () => measure(total, { measure: "wong", param: 1 })],
])("bad input is an InputError: %s", (message, attempt) => {
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test("an array that memory cannot hold is refused before it is read", () => {
  expect(() => measure({ length: 1e12 }, TVAR)).toThrow(/^total: 1,000,000,000,000 × 1 numbers need .* GB/);
  expect(() => allocate(Object.assign({ length: 1e11 }, [[1, 2]]), TVAR)).toThrow(/Use fewer scenarios/);
});

test("an array may have more rows than a sheet", () => {
  const rows = 1_100_000;
  expectClose(
    measure(
      Float64Array.from({ length: rows }, (_, k) => k),
      { measure: "mean" },
    ),
    (rows - 1) / 2,
  );
});
