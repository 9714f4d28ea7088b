// A table of a few distinct totals is not smoothed unless the user insists.
import { call, expectClose, report } from "../../support/formulas";

const times = (count, row) => Array(count).fill(row);
const LOANS = [
  ...times(980, [0, 0, 0]),
  ...times(8, [0, 0, 20]),
  ...times(4, [0, 50, 0]),
  ...times(2, [0, 50, 20]),
  ...times(6, [100, 0, 0]),
];
/** Its totals near the top are `distinct` whole numbers, two rows of each, above a far larger group of zeros. */
const ladder = (distinct) => [
  ...times(1000, [0, 0]),
  ...Array.from({ length: distinct }, (_, k) => times(2, k % 2 ? [k + 1, 0] : [0, k + 1])).flat(),
];
const warnings = (...args) =>
  call("SCENARIOINFO", ...args).flatMap(([label, text]) => (label === "Warning" ? [text] : []));

test("co-VaR of a few large loans is the loan that defaults, unless smooth is asked for", () => {
  expect(call("COVALUEATRISK", LOANS, null, 0.99)).toEqual([[0, 50, 0]]);
  expect(call("COVALUEATRISK", LOANS, null, 0.99, null, "smooth")[0][0]).toBeGreaterThan(10);
});

test("ten totals in the window are a lattice, and eleven are not", () => {
  expect(call("COVALUEATRISK", ladder(10), null, 0.99)).toEqual([[0, 5]]);
  expect(call("COVALUEATRISK", ladder(11), null, 0.99)).toEqual(
    call("COVALUEATRISK", ladder(11), null, 0.99, null, "smooth"),
  );
  expect(call("COVALUEATRISK", ladder(11), null, 0.99)[0][0]).toBeCloseTo(3, 0);
});

test.each(["var", "xvar", "epd"])("%s is exact in its matrix and its errors too", (measure) => {
  for (const verb of ["RISKALLOC", "ALLOCSTDERR"])
    expectClose(call(verb, LOANS, null, measure, 0.99), call(verb, LOANS, null, measure, 0.99, null, "exact"));
  expect(call("ALLOCMATRIX", LOANS, measure, 0.99)).toEqual(call("ALLOCMATRIX", LOANS, measure, 0.99, null, "exact"));
});

test("a resample of a continuous tail is still smoothed, though it has fewer distinct totals", () => {
  const table = Array.from({ length: 1000 }, (_, row) => (row < 500 ? [0, 0] : [row % 7, row]));
  const errorsUnder = (options) => call("ALLOCSTDERR", table, null, "var", 0.9999, null, options);
  expect(errorsUnder(null)).toEqual(errorsUnder("smooth"));
});

test("an attachment on a lattice is split as on an exact table", () => {
  const ceded = (options) =>
    report(
      "REINSALLOC",
      LOANS,
      [
        ["Attach", "Limit"],
        [45, 10],
      ],
      "mean",
      null,
      null,
      options,
    ).Ceded;
  expectClose(ceded(null), ceded("exact"));
});

describe("SCENARIOINFO", () => {
  /** Unit 1 is 1 in every even total and 0 in every odd one, which no line can follow. */
  const alternating = Array.from({ length: 8000 }, (_, row) => Math.floor(row / 25)).map((total) => [
    total % 2,
    total - (total % 2),
  ]);
  const smoothing = (...args) => warnings(...args).filter((text) => text.startsWith("Smoothing"));

  test("warns where smoothing leaves the mean of many tied rows, even if they are all alike", () => {
    expect(smoothing(alternating, null, "var", 0.5)).toEqual([
      expect.stringMatching(/"Unit 1" gets 0\.5.* 25 rows .* is 1\. .*exact/),
    ]);
    expect(smoothing(alternating, null, "var", 0.5, null, "exact")).toEqual([]);
    expect(smoothing(alternating, null, "tvar", 0.5)).toEqual([]);
  });

  test("but not where the tied rows agree with the line, or are few", () => {
    expect(
      smoothing(
        alternating.map(([a, b], row) => [row % 2, a + b - (row % 2)]),
        null,
        "var",
        0.5,
      ),
    ).toEqual([]);
    expect(
      smoothing(
        alternating.map(([a, b]) => [(a + b) / 3, (2 * (a + b)) / 3]),
        null,
        "var",
        0.5,
      ),
    ).toEqual([]);
    expect(
      smoothing(
        alternating.filter((_, row) => row % 25 < 19),
        null,
        "var",
        0.5,
      ),
    ).toEqual([]);
  });
});
