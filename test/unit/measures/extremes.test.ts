import { InputError } from "../../../src/engine/errors";
import { mapCells, MEASURES, skewedBook } from "../../support/books";
import { call, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

const table = skewedBook(120);

/** `call` itself refuses a result that holds NaN or an infinity. */
function expectResultOrClearError(name, ...args) {
  try {
    call(name, ...args);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).not.toMatch(/NaN|Infinity|undefined|result is too large/);
  }
}

/** Each table names the only measures that may refuse it, at their example parameters. */
const DEGENERATE = [
  { title: "one row", losses: [[30, 40]], refused: { blockminvar: /full block/, epdexcess: /at least the mean/ } },
  {
    title: "a constant total",
    losses: [
      [70.1, 0.2],
      [70.3, 0],
      [0, 70.3],
      [35.15, 35.15],
    ],
    refused: { epdexcess: /at least the mean/ },
  },
  {
    title: "no loss at all",
    losses: Array(4).fill([0, 0]),
    refused: {
      xtvaramount: /below the largest/,
      expmoment: /divides by the mean/,
      epdmean: /divides by the mean/,
      myersread: /above 0/,
    },
  },
];

describe.each(MEASURES.filter(({ name }) => name !== "variance"))("$name", ({ name, param, parameters, marginal }) => {
  const withAmounts = (change) => (parameters[0]?.kind === "amount" ? change(param[0][0]) : param);

  test.each([2 ** 900, 2 ** -900])("scales to amounts of %d, in every verb", (scale) => {
    const verbs = (losses, given) => [
      call("RISKALLOC", losses, null, name, given, null, "smooth"),
      call("RISKMEASURE", losses, name, given, null, "total"),
      call("ALLOCSTDERR", losses, null, name, given),
      call("ALLOCCHECK", losses, null, name, given),
      marginal ? call("ALLOCMATRIX", losses, name, given, null, "smooth") : [],
    ];
    const scaled = verbs(
      mapCells(table, (loss) => loss * scale),
      withAmounts((amount) => amount * scale),
    );
    expectClose(
      scaled.map((grid) => mapCells(grid, (cell) => (typeof cell === "number" ? cell / scale : cell))),
      verbs(table, param),
    );
  });

  test.each(DEGENERATE)("on $title gives an allocation that adds up, or its own refusal", ({ losses, refused }) => {
    for (const mode of ["exact", "smooth"]) {
      const args = [losses, null, name, param, null, mode];
      const ofSum = [losses, name, param, null, "sum"];
      if (name in refused) {
        for (const verb of ["RISKALLOC", "ALLOCCHECK", "ALLOCSTDERR", "ALLOCCOMPARE"])
          expect(refusal(verb, ...args)).toMatch(refused[name]);
        expect(refusal("RISKMEASURE", ...ofSum)).toMatch(refused[name]);
        continue;
      }
      const [[allocation], [[value]]] = [call("RISKALLOC", ...args), call("RISKMEASURE", ...ofSum)];
      expectClose(sum(allocation), value);
      expectClose(report("ALLOCCOMPARE", ...args).Allocated, [...allocation, value]);
      for (const verb of ["ALLOCCHECK", "ALLOCSTDERR"]) expectResultOrClearError(verb, ...args);
      expectResultOrClearError("ALLOCMATRIX", losses, name, param, null, mode);
      expectResultOrClearError("CALIBRATERISK", losses, name, value, param?.[0].length === 2 ? param[0][1] : null);
    }
  });
});

describe("a mean of a billion costs no more than the data's own rounding", () => {
  const shifted = table.map(([a, ...rest]) => [a + 1e9, ...rest]);

  test.each([
    ["stdev", null],
    ["variance", null],
    ["xtvar", 0.9],
    ["xvar", 0.9],
    ["epd", 0.9],
  ])("%s", (name, param) => {
    for (const verb of ["RISKALLOC", "ALLOCSTDERR"])
      expectClose(call(verb, shifted, null, name, param), call(verb, table, null, name, param), 1e-5);
  });

  test("fischer", () => {
    const [[a, ...rest]] = call("RISKALLOC", shifted, null, "fischer", [[3, 1]]);
    expectClose([[a - 1e9, ...rest]], call("RISKALLOC", table, null, "fischer", [[3, 1]]), 1e-5);
  });
});

test("a total that is constant but for rounding has no deviation to share", () => {
  expect(
    call(
      "RISKALLOC",
      [
        [0.1, 0.2],
        [0.3, 0],
      ],
      null,
      [["stdev"], ["variance"]],
    ),
  ).toEqual([
    [0, 0],
    [0, 0],
  ]);
});

test("Fischer's order 400 is the closed form of one dominant scenario", () => {
  const share = 0.1 ** (1 / 400);
  const expected = [13.4, 18.3, 14.9].map((mean, j) => 1e6 * (mean + share * (INSCO[10][j] - mean)));
  expectClose(
    call(
      "RISKALLOC",
      mapCells(INSCO.slice(1), (loss) => loss * 1e6),
      null,
      "fischer",
      [[400, 1]],
    ),
    [expected],
  );
});

test("what cannot be held is an error", () => {
  expect(
    refusal(
      "COTVAR",
      [
        [1e308, 1e308],
        [0, 0],
      ],
      null,
      0.5,
    ),
  ).toMatch(/range: amounts above/);
  expect(refusal("RISKALLOC", [[1e200], [0]], null, "variance")).toMatch(/too large/);
  expect(refusal("RISKALLOC", INSCO, null, "expmoment", 1000)).toMatch(/expmoment is too large/);
  expect(refusal("RISKMEASURE", INSCO, "expmoment", 1000)).toMatch(/too large/);
  expect(refusal("ESSCHERALLOC", [[1000]], [[1]], 1)).toMatch(/c is so small/);
});
