import fc from "fast-check";
import { nearestCorrelations } from "../../../src/engine/joint/nearest-correlations";
import { lognormalTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

const columnsOf = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const ascending = (values) => values.toSorted((a, b) => a - b);

/** Spearman's textbook formula, for columns without ties. */
function spearman(rows) {
  const ranks = columnsOf(rows).map((values) => {
    const places = new Map(Array.from(Float64Array.from(values).sort(), (value, place) => [value, place]));
    return values.map((value) => places.get(value));
  });
  const n = rows.length;
  return ranks.map((a) =>
    ranks.map((b) => 1 - (6 * a.reduce((total, rank, i) => total + (rank - b[i]) ** 2, 0)) / (n ** 3 - n)),
  );
}

describe("CORRALLOC", () => {
  const capital = [
    ["Market", "Life", "Health"],
    [3, 4, 5],
  ];
  // With these, Rc = (5, 6.75, 6) and c′Rc = 72.
  const allocated = [15, 27, 30, 72].map((part) => part / Math.sqrt(72));

  test.each([
    [
      "a whole matrix",
      [
        [1, 0.5, 0],
        [0.5, 1, 0.25],
        [0, 0.25, 1],
      ],
    ],
    [
      "a lower triangle of text, with spare cells",
      [
        [1, "", "", ""],
        ["50%", 1, "", ""],
        ["", "25%", 1, ""],
        ["", "", "", ""],
      ],
    ],
    [
      "an upper triangle under a title and headings",
      [
        ["Basic", "", ""],
        ["health", "Life", "Market"],
        [1, 0.25, 0],
        [0, 1, 0.5],
        [0, 0, 1],
      ],
    ],
    [
      "names down the side",
      [
        ["Life", 1, 0.5, 0.25],
        ["Market", 0.5, 1, 0],
        ["Health", 0.25, 0, 1],
      ],
    ],
    [
      "rows and columns in two orders",
      [
        [0, "Life", "Market", "Health"],
        ["Health", 0.25, 0, 1],
        ["Life", 1, 0.5, 0.25],
        ["Market", 0.5, 1, 0],
      ],
    ],
  ])("splits the standard formula, given %s", (_, matrix) => {
    expectClose(report("CORRALLOC", capital, matrix).Allocated, allocated);
  });

  test("scales to what the module was given, and diversification follows", () => {
    const rows = report("CORRALLOC", column([3, 4]), 0, 2.5);
    expectClose(
      [rows["Stand-alone"], rows.Allocated, rows.Diversification],
      [
        [3, 4, 7],
        [0.9, 1.6, 2.5],
        [2.1, 2.4, 4.5],
      ],
    );
    expect(report("CORRALLOC", [[2, 2]], -1).Allocated).toEqual([0, 0, 0]);
  });

  test.each([
    [[[[1, -2]], 0], /^capital: -2 for "Unit 2" is negative/],
    [[capital, -0.6], /^correlations: no 3 units can have these together[^]*towards 0\.$/],
    [
      [
        capital,
        [
          [1, 0.5, 0],
          [0.5, 1, 0.25],
          [0, 0, 1],
        ],
      ],
      /^correlations, row 2, column 3: 0.25 differs from 0/,
    ],
    [
      [
        capital,
        [
          ["Market", "Life", "Helth"],
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      ],
      /"Helth" is not the name of a unit. Did you mean Health/,
    ],
    [
      [
        capital,
        [
          ["Market", "Life", "Life"],
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      ],
      /no heading is "Health"/,
    ],
    [
      [
        [[1, 2]],
        [
          [1, 0.5, 0.2],
          [0.5, 1, 0.3],
          [0.2, 0.3, 1],
        ],
      ],
      /has 3 × 3 numbers, but there are 2 units/,
    ],
    [
      [
        [[1, 2]],
        [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      ],
      /has 3 × 3 numbers, but there are 2 units/,
    ],
    [
      [
        [[1, 2]],
        [
          [1, 25],
          [25, 1],
        ],
      ],
      /25 is no correlation/,
    ],
    [[[[2, 2]], -1, 5], /^allocated: 5 cannot be shared/],
  ])("refuses case %#", (args, message) => {
    expect(refusal("CORRALLOC", ...args)).toMatch(message);
  });
});

describe("QUANTILETABLE", () => {
  // By SciPy's quadrature of x times the density between the quintiles.
  test.each([
    ["gamma", 30, [2.8217551339e-6, 0.0028868748126, 0.1642214971, 2.9148359163, 46.91805289]],
    ["gamma", 0.1, [9.860413409, 9.946581103, 9.9996737394, 10.052959757, 10.140371992]],
    ["Log-normal", 20, [0.87090460883, 2.3294267435, 4.5488691621, 8.9850094042, 33.265790081]],
    ["pareto", 20, [0.69017194448, 2.4188660116, 5.0228424945, 9.7726768833, 32.095442666]],
  ])("gives the mean of each fifth of a %s with deviation %s", (family, deviation, expected) => {
    expectClose(call("QUANTILETABLE", 10, deviation, family, 5), column(expected), 1e-8);
  });

  test("has the exact mean and TVaR, in sorted columns, over a wide range of spreads", () => {
    const cvs = [0, 1e-9, 2e-5, 1e-3, 0.5, 1.001, 8, 300];
    for (const family of ["normal", "lognormal", "gamma", "pareto"]) {
      const used = cvs.filter((cv) => family !== "pareto" || cv === 0 || cv > 1);
      for (const [j, values] of columnsOf(
        call("QUANTILETABLE", [used.map(() => 7)], [used], family, 501, "cv"),
      ).entries()) {
        expect(values).toEqual(ascending(values));
        expectClose(sum(values) / 501, 7);
        if (used[j] > 0 && used[j] < 1)
          expectClose(call("RISKMEASURE", column(values), "stdev")[0][0] / 7 / used[j], 1, 0.01);
      }
    }
    // A normal's TVaR at 99% is φ(2.3263...) / 0.01 deviations above its mean.
    expectClose(call("COTVAR", call("QUANTILETABLE", -5, 2, "normal", 200), 0.99), [[-5 + 2 * 2.665214220345808]]);
  });

  test("takes its header from the means, and matches the rest by name", () => {
    const table = call(
      "QUANTILETABLE",
      [
        ["Fire", 10],
        ["101", 5],
      ],
      [
        ["101", "Fire"],
        [0, 3],
      ],
      [
        ["101", "pareto"],
        ["fire", "normal"],
      ],
      2,
    );
    const half = 3 * Math.sqrt(2 / Math.PI);
    expectClose(table, [
      ["Fire", "Unit 101"],
      [10 - half, 5],
      [10 + half, 5],
    ]);
  });

  test.each([
    [[10, 10, "pareto", 5], /a pareto's deviation exceeds its mean/],
    [[0, 1, "gamma", 5], /^means: 0 for "Unit 1" is not above 0/],
    [[1, -1, "normal", 5], /^deviations: -1/],
    [[[[1, 1]], 1, [["gamma", "lognorm"]], 5], /^families, row 1, column 2: .* Did you mean lognormal/],
    [[[[1, 1, 1]], 1, [["gamma", "gamma"]], 5], /^families has 1 × 2 cells, but means has 3 units/],
    [[1, 1, "normal", 2e6], /^count: 2,000,000 rows are past the limit/],
    [[1e308, 1e308, "normal", 100], /too large/],
  ])("refuses case %#", (args, message) => {
    expect(refusal("QUANTILETABLE", ...args)).toMatch(message);
  });
});

describe("JOINSCENARIOS", () => {
  const apart = lognormalTable(10_000, 4);
  const INCONSISTENT = [
    [1, 0.9, -0.9],
    [0.9, 1, 0.9],
    [-0.9, 0.9, 1],
  ];

  test.each([
    ["Gaussian", fc.constant(null)],
    ["t", fc.constantFrom(3, 4.5, 30)],
  ])("meets any rank correlations to 0.01 on 10,000 rows, under the %s copula", (_, degrees) => {
    const loading = fc.integer({ min: -65, max: 65 }).map((percent) => percent / 100);
    const loadings = fc.array(fc.tuple(loading, loading), { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(loadings, degrees, fc.nat(), (factors, df, seed) => {
        const wanted = factors.map(([a, b], j) => factors.map(([c, d], k) => (j === k ? 1 : a * c + b * d)));
        const table = apart.map((row) => row.slice(0, factors.length));
        expectClose(spearman(call("JOINSCENARIOS", table, wanted, df, seed)), wanted, 0.01);
      }),
      { seed: 1, numRuns: 6 },
    );
  });

  test("keeps each unit's values and name, and gives one table for a seed, whatever the rows' order", () => {
    const [header, ...rows] = call("JOINSCENARIOS", INSCO, 0.3);
    expect([header, columnsOf(rows).map(ascending)]).toEqual([INSCO[0], columnsOf(INSCO.slice(1)).map(ascending)]);
    expect(call("JOINSCENARIOS", INSCO.slice(1).reverse(), 0.3, null, 1, null, "payoff")).toEqual(rows);
    expect(call("JOINSCENARIOS", INSCO.slice(1), 0.3, null, 2)).not.toEqual(rows);
    // Saved workbooks depend on this order.
    expect([rows, call("JOINSCENARIOS", INSCO.slice(1), 0.3, 4)].map((table) => table.join(" ")))
      .toMatchInlineSnapshot(`
     [
       "7,8,0 15,7,11 17,19,0 16,16,9 15,20,40 5,20,8 13,27,7 26,33,10 15,20,64 5,13,0",
       "7,7,0 13,8,10 17,19,0 16,16,9 15,20,40 5,20,8 15,33,7 26,27,11 15,20,64 5,13,0",
     ]
    `);
  });

  test("makes units move as one, or against each other", () => {
    const wanted = [
      [1, 1, -1],
      [1, 1, -1],
      [-1, -1, 1],
    ];
    expectClose(spearman(call("JOINSCENARIOS", lognormalTable(500, 3), wanted, 5)), wanted);
  });

  test("brings the worst years together under a t copula", () => {
    const table = Array.from({ length: 5000 }, (_, i) => [i, i]);
    const together = (df) => call("JOINSCENARIOS", table, 0, df).filter(([a, b]) => a >= 4750 && b >= 4750).length;
    // Of 250 bad years, 12.5 are shared by chance, and 38 under a t copula with 3 degrees of freedom.
    expect([together(null) < 22, together(3) > 27]).toEqual([true, true]);
  });

  test("keeps a block's rows together, and correlates the blocks' sums by label", () => {
    const table = [["A", "B", "C", "D"], ...apart.slice(0, 2000)];
    const matrix = [
      ["z", "y", "x"],
      [1, 0, 0],
      [0.2, 1, 0],
      [-0.4, 0.6, 1],
    ];
    const [, ...rows] = call("JOINSCENARIOS", table, matrix, null, 1, [
      ["D", "C", "B", "A"],
      ["z", "X", "y", "x"],
    ]);
    const pairs = (all) => new Set(all.map(([a, , c]) => `${a} ${c}`));
    expect(pairs(rows)).toEqual(pairs(table.slice(1)));
    expectClose(spearman(rows.map(([a, b, c, d]) => [a + c, b, d]))[0], [1, 0.6, -0.4], 0.01);
  });

  test("orders a block's tied rows by neither the sheet nor a unit", () => {
    const table = Array.from({ length: 400 }, (_, i) => [i, -i, i]);
    const joined = call("JOINSCENARIOS", table, 1, null, 1, [[1, 1, 2]]);
    expect(call("JOINSCENARIOS", table.toReversed(), 1, null, 1, [[1, 1, 2]])).toEqual(joined);
    expect(Math.abs(spearman(joined)[0][2])).toBeLessThan(0.15);
  });

  test("takes the nearest valid matrix if asked, as in Higham's example", () => {
    const nearest = nearestCorrelations(Float64Array.of(1, 1, 0, 1, 1, 1, 0, 1, 1), 3);
    expectClose([...nearest], [1, 0.7607, 0.1573, 0.7607, 1, 0.7607, 0.1573, 0.7607, 1], 5e-5);
    const joined = call("JOINSCENARIOS", lognormalTable(2000, 3), INCONSISTENT, null, 1, null, "nearest");
    // The copula cannot quite reach the singular 0.5, -0.5, 0.5.
    expectClose(spearman(joined)[0], [1, 0.5, -0.5], 0.03);
  });

  test.each([
    [[INSCO, INCONSISTENT], /^correlations: no 3 units .* Add the option nearest/],
    [[INSCO, 0, 2], /^df: 2 is below 3/],
    [[INSCO, 0, null, 1.5], /^seed: 1.5 is not a whole number/],
    [[INSCO, 0, null, 1, [["x", "", "y"]]], /^blocks, row 1, column 2: the cell is blank/],
    [[INSCO, INCONSISTENT, null, 1, [["x", "x", "y"]]], /there are 2 blocks/],
    [
      [
        [
          ["Year", "A"],
          [1, 5],
          [2, 6],
        ],
        0,
      ],
      /"Year"/,
    ],
  ])("refuses case %#", (args, message) => {
    expect(refusal("JOINSCENARIOS", ...args)).toMatch(message);
  });
});
