// Standard errors and second derivatives on a normal sample, against their closed forms.
import { draws, NORMAL_PAIR, normalPairTable } from "../../support/draws";
import { call, column, expectClose, refusal, report, sum } from "../../support/formulas";

const { sds, covariances, totalSd } = NORMAL_PAIR;
const ROWS = 40_000;
const sample = normalPairTable(ROWS);
const slopes = covariances.map((covariance) => covariance / totalSd);
/** Var(X given Y), the same for both units. */
const RESIDUAL = sds[0] ** 2 - slopes[0] ** 2;
const [Z_95, DENSITY_95] = [1.644854, 0.103136];
const expectWithin = (actual, expected, share) =>
  expectClose(
    actual.map((value, k) => value / expected[k]),
    expected.map(() => 1),
    share,
  );

describe("standard errors", () => {
  test("of the mean are the deviation over √N, and under importance weights √Σp²(X − EX)²", () => {
    expectClose(
      call(
        "ALLOCSTDERR",
        [
          [1, 0],
          [3, 6],
          [8, 0],
        ],
        null,
        "mean",
        null,
        null,
        "total",
      ),
      [[26, 24, 38].map((squares) => Math.sqrt(squares) / 3)],
    );
    expectClose(call("ALLOCSTDERR", [[0], [4]], null, "mean", null, column([0.75, 0.25])), [[Math.hypot(0.75, 0.75)]]);
  });

  test("of co-TVaR allow for the moving quantile", () => {
    const excess = DENSITY_95 - 0.05 * Z_95;
    const tailVariance = (0.05 * (1 + Z_95 ** 2) - Z_95 * DENSITY_95 - excess ** 2) / 0.05 ** 2;
    const expected = [
      ...slopes.map((slope) => slope ** 2 * tailVariance + RESIDUAL / 0.05),
      totalSd ** 2 * tailVariance,
    ];
    expectWithin(
      call("ALLOCSTDERR", sample, null, "tvar", 0.95, null, "total")[0],
      expected.map((variance) => Math.sqrt(variance / ROWS)),
      0.05,
    );
  });

  test("of XTVaR at a low level are far below those of TVaR, as the mean cancels", () => {
    const errorOf = (measure) => call("ALLOCSTDERR", sample, null, measure, 1e-4)[0][0];
    expect(errorOf("xtvar")).toBeLessThan(errorOf("tvar") / 10);
  });

  test("of the covariance and the co-deviation are those of normal theory", () => {
    const errors = call("ALLOCSTDERR", sample, null, column(["variance", "stdev"]));
    expectWithin(
      errors[0],
      sds.map((sd, j) => Math.hypot(sd * totalSd, covariances[j]) / Math.sqrt(ROWS)),
      0.03,
    );
    expectWithin(
      errors[1],
      slopes.map((slope) => Math.sqrt((RESIDUAL + slope ** 2 / 2) / ROWS)),
      0.03,
    );
  });

  test("are bootstrapped for other measures, by whole blocks for a time series", () => {
    const small = sample.slice(0, 1000);
    expectWithin(
      call("ALLOCSTDERR", small, null, "drawdown")[0],
      sds.map((sd) => sd / Math.sqrt(1000)),
      0.12,
    );
    const blocks = small.flatMap((row) => [row, [0, 0], [0, 0]]);
    expectWithin(
      call("ALLOCSTDERR", blocks, null, "blockminvar", 3)[0],
      sds.map((sd) => sd / Math.sqrt(1000)),
      0.12,
    );
  });

  test("are right where a large tie group straddles the level", () => {
    const lattice = (seed) => {
      const { uniform } = draws(seed);
      return Array.from({ length: 500 }, () => [
        uniform() < 0.2 ? 1 : 0,
        uniform() < 0.1 ? 1 : 0,
        uniform() < 0.01 ? 9 : 0,
      ]);
    };
    const repeats = Array.from(
      { length: 400 },
      (_, seed) => call("COTVAR", lattice(seed), null, 0.85, null, "asis")[0][0],
    );
    const spread = Math.sqrt(sum(repeats.map((value) => (value - sum(repeats) / 400) ** 2)) / 399);
    const errors = [1, 2, 3, 4].map((seed) => call("ALLOCSTDERR", lattice(seed), null, "tvar", 0.85)[0][0]);
    expectWithin([sum(errors) / 4], [spread], 0.15);
  });

  test("of one unit's TVaR come from its excess over the edge of the tail", () => {
    // The edge is midway from 8 to 9, so the influence values are 2.5, 7.5 and eight of 0.
    const losses = column([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
    expectClose(call("ALLOCSTDERR", losses, null, "tvar", 0.8), [[Math.sqrt(1.5 ** 2 + 6.5 ** 2 + 8) / 10]]);
  });

  test("of a loss that is 0 or 1 are g′(s) times the error of its frequency s", () => {
    const losses = column(Array.from({ length: 1000 }, (_, row) => Number(row < 100)));
    expectClose(call("ALLOCSTDERR", losses, null, "dual", 2), [[1.8 * Math.sqrt(0.09 / 1000)]]);
  });

  test("keep the importance weights in a bootstrap", () => {
    const small = sample.slice(0, 1000);
    const weights = column(small.map((_, row) => (row % 5 === 0 ? 20 : 1)));
    const errorOf = (measure) => call("ALLOCSTDERR", small, null, measure, null, weights, "rescale")[0];
    expectWithin(errorOf("drawdown"), errorOf("mean"), 0.12);
  });

  test("need two draws", () => expect(refusal("ALLOCSTDERR", [[1]], null, "mean")).toMatch(/two or more/));
});

// For normal units, a measure that is `load` deviations above the mean has the Hessian load · Var(X given Y) / σ.
test.each([
  ["wang", 0.5, 0.5, 0.03],
  ["xtvar", 0.95, DENSITY_95 / 0.05, 0.1],
  ["fischer", [[2, 1]], Math.SQRT1_2, 0.03],
  ["fischer", [[1, 1]], 1 / Math.sqrt(2 * Math.PI), 0.25],
  ["var", 0.95, Z_95, 0.3],
])("reallocation under %s at %j is that of normal theory", (measure, param, load, share) => {
  const matrix = report("ALLOCMATRIX", sample, measure, param);
  const expected = (-load * RESIDUAL) / totalSd;
  expectWithin([matrix["Unit 1"][1], matrix["Unit 2"][0]], [expected, expected], share);
});
