// The figures of Venter, Major and Kreps (2006). Where the paper's are simulated or misprinted, these are exact.
import { call, column, expectClose, report } from "../../support/formulas";

describe("4.4: the managed layer is not subadditive", () => {
  /** The sum of uniform pieces, as the midpoints of a fine grid. */
  const STEP = 1 / 400;
  const chances = Array.from({ length: 3 / STEP }, (_, k) => (k * STEP < 1 ? 0.9 : 0.05) * STEP);
  const layer = (losses, probs) => call("RISKMEASURE", column(losses), "window", [[0.9, 0.92]], column(probs))[0][0];

  test("each risk alone has 0.2", () =>
    expectClose(
      layer(
        chances.map((_, k) => (k + 0.5) * STEP - 1),
        chances,
      ),
      0.2,
    ));

  test("their sum has 0.605956, printed as 0.638", () => {
    const sums = Array(2 * chances.length - 1).fill(0);
    chances.forEach((p, a) => chances.forEach((q, b) => (sums[a + b] += p * q)));
    expectClose(
      layer(
        sums.map((_, k) => (k + 1) * STEP - 2),
        sums,
      ),
      0.605956,
      1e-5,
    );
  });
});

describe("6: two negative binomial lines", () => {
  function claimCounts(mean, size) {
    const odds = mean / (mean + size);
    const chances = [(1 - odds) ** size];
    for (let n = 1; n <= 230; n++) chances.push((chances[n - 1] * (size + n - 1) * odds) / n);
    return chances.map((p, n) => ({ n, p })).slice(25);
  }

  /** Line 1 has severity 1 and count variance ν + ν²/100; line 2 has severity 2 and ν + ν²/200. */
  function book(first, second) {
    const rows = claimCounts(first, 100).flatMap((a) => claimCounts(second, 200).map((b) => [a.n, 2 * b.n, a.p * b.p]));
    const [table, probs] = [rows.map((row) => row.slice(0, 2)), rows.map((row) => [row[2]])];
    return {
      table,
      probs,
      allocate: (measure, param?) => call("RISKALLOC", table, null, measure, param, probs, "total")[0],
    };
  }

  const [before, firstGrown, secondGrown] = [book(100, 100), book(101, 100), book(100, 101)];
  const marginal = (grown, ...measure) => 100 * (grown.allocate(...measure)[2] - before.allocate(...measure)[2]);

  test("variance and standard deviation", () => {
    expectClose(before.allocate("variance"), [200, 600, 800], 1e-4);
    expectClose(before.allocate("stdev"), [7.071, 21.213, 28.284], 5e-4);
    expectClose(firstGrown.allocate("variance")[0], 203.01, 1e-4);
    expectClose(firstGrown.allocate("stdev")[2], 28.337, 5e-4);
    expectClose([marginal(firstGrown, "stdev"), marginal(secondGrown, "stdev")], [5.316, 14.142], 5e-4);
  });

  test("growth by exposure, in closed form", () => {
    const small = report("EXPOSUREGROWTH", [[100, 100]], [[1, 2]], null, [[0.01, 0.005]]);
    expectClose(
      [small["Co-SD"], small.Marginal],
      [
        [7.071, 21.213, 28.284],
        [5.316, 14.142, 19.458],
      ],
      1e-3,
    );
    expectClose(small.Ratio.slice(0, 2), [3 / 4, 2 / 3], 0.002);
    const large = report("EXPOSUREGROWTH", [[10_000, 10_000]], [[1, 2]], null, [[0.01, 0.005]]);
    expectClose(
      [large["Co-SD"].slice(0, 2), large.Marginal.slice(0, 2)],
      [
        [578, 1168],
        [575, 1157],
      ],
      0.5,
    );
  });

  test("TVaR at 80%, printed as 340.24 and 341.33, with a co-TVaR of about 115", () => {
    const [share, , total] = before.allocate("tvar", 0.8);
    expectClose([total, firstGrown.allocate("tvar", 0.8)[2], share], [340.309, 341.383, 109.973], 5e-4);
  });

  test("the exponential moment, whose growth is printed as 331.20 and 120", () => {
    expectClose(call("CALIBRATERISK", before.table, "expmoment", 330, null, before.probs), [[0.094431]], 5e-6);
    expectClose(before.allocate("expmoment", 0.094431), [110, 220, 330], 0.1);
    expectClose(
      [firstGrown.allocate("expmoment", 0.094431)[2], marginal(firstGrown, "expmoment", 0.094431)],
      [331.099, 109.916],
      2e-3,
    );
  });

  test("a transformed mean is marginal even for growth by exposure", () => {
    const transformed = (count) =>
      call(
        "ESSCHERALLOC",
        [
          [1, 0],
          [0, 2],
        ],
        [[count], [100]],
        [[1 / Math.log(1.11), 2 / Math.log(1.11)]],
        "total",
      )[0];
    expectClose([transformed(100), transformed(101)[2]], [[111, 222, 333], 334.11]);
  });
});

test("7: a unit's value is the firm's claim on its profits less the cost of its losses", () => {
  const rows = report(
    "FIRMVALUE",
    [
      [11, -22],
      [-11, 44],
    ],
    [[0.75], [0.25]],
    "10%",
  );
  expectClose(
    [rows["Profit claim"], rows["Capital cost"], rows.Value],
    [
      [7.5, 10, 17.5],
      [2.5, 15, 17.5],
      [5, -5, 0],
    ],
  );
});

test("A4.2: a unit that grows is charged more than its marginal impact", () => {
  // Independent units of deviation 3 and 4: ρ = (9, 16) / 5, and H = (Σ − ρρ′) / 5.
  const matrix = report(
    "ALLOCMATRIX",
    [
      [3, 4],
      [3, -4],
      [-3, 4],
      [-3, -4],
    ],
    "stdev",
  );
  expectClose(
    [matrix["Unit 1"], matrix["Unit 2"]],
    [
      [1.8 + 1.152, -1.152, 1.8],
      [-1.152, 3.2 + 1.152, 3.2],
    ],
  );
});
