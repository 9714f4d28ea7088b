// What counts as one draw: a row, a year's samples, or the same row of two runs.
import { findMeasure } from "../../../src/cells/measures";
import { pairedErrors, standardErrors } from "../../../src/engine/analysis/standard-errors";
import { Portfolio } from "../../../src/engine/scenarios/portfolio";
import { sumRows } from "../../../src/engine/scenarios/table";
import { Total } from "../../../src/engine/scenarios/total";
import { mapCells, skewedBook } from "../../support/books";
import { normalPairTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report } from "../../support/formulas";

const years = skewedBook(300);
const repeated = (table, times) => table.flatMap((row) => Array(times).fill(row));
const errors = (table, measure, param, options, probs = null) =>
  call("ALLOCSTDERR", table, null, measure, param, probs, options)[0];
const expectWithin = (actual, expected, share) =>
  expectClose(
    actual.map((value, k) => value / expected[k]),
    expected.map(() => 1),
    share,
  );

describe("samples=N", () => {
  test.each([
    ["stdev", null, 1e-9],
    ["evar", 0.5, 1e-9],
    ["wang", 0.5, 0.03],
    ["drawdown", null, 0.15],
    ["epdprorata", 45, 0.15],
  ])("makes copies of a year tell no more than the year, under %s", (measure, param, share) => {
    const once = errors(years, measure, param, "exact");
    expectWithin(errors(repeated(years, 4), measure, param, "exact samples=4"), once, share);
    expectWithin(
      errors(repeated(years, 4), measure, param, "exact"),
      once.map((error) => error / 2),
      share,
    );
  });

  test("takes whole years and whole blocks of a time series", () => {
    const padded = years.flatMap((row) => [row, [0, 0, 0], row, [0, 0, 0]]);
    expectWithin(errors(padded, "blockminvar", 2, "samples=4"), errors(years, "mean"), 0.15);
  });

  test("counts rows before those of probability 0 are dropped, and after spacers are", () => {
    // The years' terms p (X − 3) add to −3/4 − 1/4, 1/4 and 3/4.
    const [losses, probs] = [column([0, 2, 99, 4, null, 6, 99]), column([0.25, 0.25, 0, 0.25, null, 0.25, 0])];
    expectClose(errors(losses, "mean", null, "samples=2 skipblanks", probs), [Math.hypot(1, 0.25, 0.75)]);
  });

  test("takes the rest without loss as a draw of its own", () => {
    expectClose(errors(column([4, 8]), "mean", null, "samples=2 zerorest", column([0.25, 0.25])), [
      Math.hypot(1.5, 1.5),
    ]);
  });

  test("gives the same bootstrap in any order of the years and of their samples", () => {
    const lattice = mapCells(years, (loss) => Math.round(loss / 10));
    expect(errors(lattice.toReversed(), "drawdown", null, "samples=3")).toEqual(
      errors(lattice, "drawdown", null, "samples=3"),
    );
  });

  test("of 1 changes nothing", () => expect(errors(years, "var", 0.9, "samples=1")).toEqual(errors(years, "var", 0.9)));

  test("widens what a check takes for noise", () => {
    const copies = repeated(normalPairTable(8), 200);
    // So long a step leaves a gap, which 1,600 draws would measure well and 8 do not.
    const verdicts = (options) => report("ALLOCCHECK", copies, null, "stdev", null, null, options, 0.4).Verdict;
    expect([verdicts(null), verdicts("samples=200")]).toEqual([
      ["Differs", "Differs", ""],
      ["Noisy", "Noisy", ""],
    ]);
  });

  test("must divide the rows where it has a bearing, and is ignored elsewhere", () => {
    for (const verb of ["ALLOCSTDERR", "ALLOCCHECK"])
      expect(refusal(verb, INSCO, null, "stdev", null, null, "samples=3")).toMatch(
        /samples=3 does not divide the 10 rows/,
      );
    expect(report("SCENARIOINFO", INSCO, null, null, null, null, "samples=3").Status[0]).toMatch(/does not divide/);
    expect(call("COTVAR", INSCO, null, 0.8, null, "samples=3")).toEqual(call("COTVAR", INSCO, null, 0.8));
    expect(refusal("ALLOCSTDERR", INSCO, null, "mean", null, null, "samples=10")).toMatch(/two or more years/);
  });
});

describe("the error of a paired difference", () => {
  const book = (rows, settings?) => {
    const table = { rows: rows.length, units: rows[0].length, values: Float64Array.from(rows.flat()) };
    return new Portfolio(table, new Total(sumRows(table).sums, settings));
  };
  const SAME = [
    [0, 0],
    [1, 1],
    [2, 2],
  ];

  test.each([
    ["wang", 1e-9],
    ["var", 0.2],
  ])("under %s is 0 for one table, and a tenth of its error when it grows by a tenth", (name, share) => {
    const measure = findMeasure(name).measure([[0.8]]);
    const grown = mapCells(years, (loss) => 1.1 * loss);
    expect(pairedErrors(book(years), book(years), measure, SAME)).toEqual([0, 0, 0, 0]);
    const paired = pairedErrors(book(years), book(grown), measure, SAME);
    expectWithin(
      paired,
      standardErrors(book(years), measure).map((error) => error / 10),
      share,
    );
    expectClose(pairedErrors(book(years.toReversed()), book(grown.toReversed()), measure, SAME), paired);
  });

  test("pairs rows by their draws, and takes a missing unit as 0", () => {
    // The terms p (X − E X) are −1, 0 and 1 before, and −2, none and 2 after.
    const after = book([[0], [8]], { findDraws: () => Uint32Array.of(0, 2) });
    const pairs = [
      [0, 0],
      [undefined, 0],
      [0, undefined],
    ];
    const mean = findMeasure("mean").measure([[]]);
    expectClose(
      pairedErrors(book([[0], [3], [6]]), after, mean, pairs),
      [1, 2, 1, 1].map((term) => term * Math.SQRT2),
    );
  });
});

describe("the option analytic", () => {
  const sample = skewedBook(4000);

  test.each([
    ["var", 0.9],
    ["xvar", 0.5],
    ["epd", 0.9],
    ["myersread", 0.02],
  ])("agrees with the bootstrap under %s", (measure, param) => {
    const byFormula = errors(sample, measure, param, "analytic total");
    expectWithin(byFormula, errors(sample, measure, param, "total"), 0.2);
    expect(byFormula).not.toEqual(errors(sample, measure, param, "total"));
  });

  test("gives VaR the error of a normal quantile", () => {
    const expected = (Math.sqrt(2.05) * Math.sqrt((0.95 * 0.05) / 20_000)) / 0.103136;
    expectWithin([errors(normalPairTable(20_000), "var", 0.95, "analytic total")[2]], [expected], 0.1);
  });

  test("falls back on the bootstrap where the total has no density", () => {
    expect(errors(years, "var", 0.9, "analytic")).toEqual(errors(years, "var", 0.9));
  });

  test("is not needed for the expectile, whose formula agrees with the bootstrap of the same table as exact", () => {
    expectWithin(errors(sample, "expectile", 0.95, "total"), errors(sample, "expectile", 0.95, "total exact"), 0.12);
  });
});
