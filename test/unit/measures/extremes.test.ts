import { InputError } from "../../../src/engine/errors";
import { mapCells, MEASURES, skewedBook } from "../../support/books";
import { call, expectClose, INSCO, refusal, sum } from "../../support/formulas";

const table = skewedBook(120);

/** The result, or null after a clear error. `call` itself refuses a result that holds NaN or an infinity. */
function attempt(name, ...args) {
  try {
    return call(name, ...args);
  } catch (error) {
    if (!(error instanceof InputError) || /NaN|Infinity|undefined|result is too large/.test(error.message)) throw error;
    return null;
  }
}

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

  test.each([
    ["one row", [[30, 40]]],
    [
      "a constant total",
      [
        [70.1, 0.2],
        [70.3, 0],
        [0, 70.3],
        [35.15, 35.15],
      ],
    ],
    [
      "no loss at all",
      [
        [0, 0],
        [0, 0],
        [0, 0],
        [0, 0],
      ],
    ],
  ])("on %s gives an allocation that adds up, or a clear error", (_, losses) => {
    for (const mode of ["exact", "smooth"]) {
      const args = [losses, null, name, param, null, mode];
      const [allocation, value] = [
        attempt("RISKALLOC", ...args),
        attempt("RISKMEASURE", losses, name, param, null, "sum"),
      ];
      expectClose(allocation && sum(allocation[0]), value && value[0][0]);
      for (const verb of ["ALLOCCHECK", "ALLOCSTDERR", "ALLOCCOMPARE"]) attempt(verb, ...args);
      attempt("ALLOCMATRIX", losses, name, param, null, mode);
      attempt("CALIBRATERISK", losses, name, value?.[0][0] ?? 1, param?.[0].length === 2 ? param[0][1] : null);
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
  ).toMatch(/range has amounts above/);
  expect(refusal("RISKALLOC", [[1e200], [0]], null, "variance")).toMatch(/too large/);
  expect(refusal("RISKALLOC", INSCO, null, "expmoment", 1000)).toMatch(/expmoment is too large/);
  expect(refusal("RISKMEASURE", INSCO, "expmoment", 1000)).toMatch(/too large/);
  expect(refusal("ESSCHERALLOC", [[1000]], [[1]], 1)).toMatch(/c is so small/);
});
