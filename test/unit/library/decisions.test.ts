import * as library from "../../../src/library/public";
import { expectClose, sum } from "../../support/formulas";

const columnOf = (rows, unit) => rows.map((row) => row[unit]);
const WORST = { measure: "tvar", param: 0.5 };

test("described units keep their means when they are joined, and a correlation of -1 runs them against each other", () => {
  const sorted = library.quantileTable({
    means: [10, 20],
    deviations: [2, 5],
    families: ["normal", "gamma"],
    count: 50,
  });
  const joined = library.joinScenarios(sorted, { correlations: -1, seed: 3 });
  expectClose(
    [0, 1].map((unit) => sum(columnOf(joined, unit)) / 50),
    [10, 20],
  );
  expect(
    columnOf(
      [...joined].sort((a, b) => b[0] - a[0]),
      1,
    ),
  ).toEqual(columnOf(sorted, 1));
});

test("simulated events come at their rate, with the year first", () => {
  const events = library.simulateEvents([[3, 1]], { rates: [2], yearCount: 500, deviations: [1], maxima: [10] });
  expect(Math.abs(events.length - 1000)).toBeLessThan(4 * Math.sqrt(1000));
  expect(Math.max(...columnOf(events, 0))).toBeLessThanOrEqual(500);
  expectClose(events[0][1], 3 * events[0][2]);
});

describe("a programme", () => {
  const years = [
    [4, 0],
    [8, 0],
  ];
  const events = [[2, 0, 30]];
  const treaties = [
    { per: "year", covers: [0], attach: 0, limit: Infinity, share: 0.25 },
    { per: "event", covers: [1], attach: 10, limit: 10, reinstatements: 2, reinstatementRate: [1, 0.5], premium: 2 },
  ];

  test("covers units counted from 0, and charges the first reinstatement", () => {
    expectClose(library.treatyLoss(years, { events, treaties }), [
      [3, 0],
      [6, 22],
    ]);
  });

  test("counts a lone unit from 0 too", () => {
    expectClose(library.treatyLoss([[4, 8]], { treaties: [{ ...treaties[0], covers: 1 }] }), [[4, 6]]);
  });

  test("is allocated", () => {
    const { gross, net, expectedRecovery, netCost } = library.allocateTreaties(years, { events, treaties, ...WORST });
    expectClose(
      [gross, net, expectedRecovery, netCost],
      [
        [8, 30],
        [6, 22],
        [1.5, 5],
        [-1.5, 2 + 1 - 5],
      ],
    );
  });

  test.each([[{ retention2: 1 }], [{ covers: [] }], [{ covers: [2] }], [{ limit: NaN }]])(
    "refuses a treaty with %j",
    (term) => {
      expect(() => library.treatyLoss(years, { events, treaties: [{ ...treaties[0], ...term }] })).toThrow(
        library.InputError,
      );
    },
  );
});

test("a unit that doubles moves by volume alone", () => {
  const before = [
    [1, 0],
    [2, 1],
    [3, 5],
    [6, 4],
  ];
  const change = library.explainChange(
    before,
    before.map(([a, b]) => [2 * a, b]),
    { ...WORST, growth: [2, 1] },
  );
  expectClose(
    [change.before, change.volume, change.shape, change.after],
    [
      [4.5, 4.5],
      [4.5, 0],
      [0, 0],
      [9, 4.5],
    ],
  );
});

test("a stressed mean of two scenarios fixes their probabilities", () => {
  const stresses = [{ statistic: "mean", covers: [1], factor: 1.5 }];
  expectClose(
    library.stressProbabilities(
      [
        [9, 0],
        [1, 10],
      ],
      { stresses },
    ),
    [0.25, 0.75],
  );
});

test("the best mix spends its capital on the unit that earns more, up to a limit", () => {
  // The units move together, so the capital is 10 for each unit of scale.
  const scenarios = [
    [0, 0],
    [10, 10],
  ];
  const settings = {
    ...WORST,
    profit: [1, 2],
    lower: 0,
    upper: 2,
    limits: [{ weights: [0, 1], relation: "<=", amount: 1.5 }],
  };
  const { scales, profit, capital, priceOfCapital } = library.bestMix(scenarios, settings);
  expectClose([scales, profit, capital, priceOfCapital], [[0.5, 1.5], 3.5, 20, 0.1], 1e-6);
  const ends = library.mixFrontier(scenarios, { ...settings, points: 2 });
  expectClose(
    ends.map((mix) => [mix.capital, mix.profit]),
    [
      [0, 0],
      [35, 5],
    ],
    1e-5,
  );
});
