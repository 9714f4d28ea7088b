import cdf from "@stdlib/stats-base-dists-normal-cdf";
import quantile from "@stdlib/stats-base-dists-normal-quantile";
import fc from "fast-check";
import { DISTORTIONS } from "../../../src/engine/measures/distortions";
import { mapCells, SEEDED, skewedBook, tiedBooks } from "../../support/books";
import { call, column, expectClose, INSCO, refusal, sum } from "../../support/formulas";

const LARGE = skewedBook(20_480);
const phi = (x) => cdf(x, 0, 1);
const clamp = (x) => Math.min(1, Math.max(0, x));

/** Each distortion with parameters, and its g written out afresh. */
const CASES = [
  ["mean", null, (s) => s],
  ["tvar", 0.7, (s) => clamp(s / 0.3)],
  ["ph", 0.6, (s) => s ** 0.6],
  ["wang", 0.45, (s) => phi(quantile(s, 0, 1) + 0.45)],
  ["dual", 3.5, (s) => 1 - (1 - s) ** 3.5],
  ["ccoc", 0.12, (s) => (s > 0 ? (0.12 + s) / 1.12 : 0)],
  ["exponential", 4, (s) => (1 - Math.exp(-4 * s)) / (1 - Math.exp(-4))],
  ["beta", [[0.7, 2]], (s) => s ** 0.7 * (1.7 - 0.7 * s)],
  ["window", [[0.4, 0.9]], (s) => clamp((s - 0.1) / 0.5)],
  ["blurredvar", [[0.8, 0.2]], (s) => (phi(1) - phi((0.2 - s) / 0.2)) / (phi(1) - phi(-4))],
  [
    "tvarmix",
    [
      [0.9, 1],
      [0, 2],
      [1, 1],
      [0.5, 4],
    ],
    (s) => (clamp(s / 0.1) + 2 * s + Math.sign(s) + 4 * clamp(s / 0.5)) / 8,
  ],
  [
    "curve",
    [
      [0.5, 0.6],
      [0.25, 0.1],
    ],
    (s) => (s < 0.25 ? 0.4 * s : s < 0.5 ? 2 * s - 0.4 : 0.2 + 0.8 * s),
  ],
].map(([name, param, g]) => ({ name, param, g }));

/** The definition, row by row, with no sorting. */
function byDefinition(table, weights, g) {
  const chance = (holds) => sum(table.map((row, i) => (holds(sum(row)) ? weights[i][0] : 0))) / sum(weights.flat());
  const rowWeight = (row, i) => {
    const [from, above] = [chance((y) => y >= sum(row)), chance((y) => y > sum(row))];
    return ((g(from) - g(above)) * weights[i][0]) / sum(weights.flat()) / (from - above);
  };
  return table[0].map((_, j) => sum(table.map((row, i) => rowWeight(row, i) * row[j])));
}

test("every distortion has a case", () => {
  expect(CASES.map(({ name }) => name).sort()).toEqual(DISTORTIONS.map(({ name }) => name).sort());
});

describe.each(CASES)("$name", ({ name, param, g }) => {
  const allocate = (table, weights, options = "") =>
    call("SPECTRALALLOC", table, null, name, param, weights, `rescale ${options}`)[0];
  const forAnyBook = (check) =>
    fc.assert(
      fc.property(tiedBooks, ({ table, weights }) => check(table, weights, allocate(table, weights))),
      SEEDED,
    );
  const distortion = DISTORTIONS.find((entry) => entry.name === name).distortion(
    Array.isArray(param) ? param : [[param]],
  );

  test("has its g, its slope at 1 and its concavity", () => {
    const chances = [0, 0.001, 0.1, 0.3, 0.5, 0.77, 0.9, 1];
    expectClose(call("DISTORTION", [chances], name, param), [chances.map(g)], 1e-14);
    expectClose(distortion.slopeAtOne, (1 - g(1 - 1e-10)) / 1e-10, name === "wang" ? 0.1 : 1e-4);
    expect(distortion.concave).toBe(!["window", "blurredvar", "curve"].includes(name));
  });

  test("allocates by the definition, with ties and probabilities", () => {
    forAnyBook((table, weights, allocation) => expectClose(allocation, byDefinition(table, weights, g)));
  });

  test("allocates a table of many batches by the definition", () => {
    const rows = LARGE.length;
    const worstFirst = LARGE.toSorted((a, b) => sum(b) - sum(a));
    const expected = [0, 1, 2].map((j) => sum(worstFirst.map((row, i) => row[j] * (g((i + 1) / rows) - g(i / rows)))));
    expectClose(allocate(LARGE, null), expected, 1e-11);
  });

  test("adds up to the measure of the total", () => {
    forAnyBook((table, weights, allocation) =>
      expectClose(sum(allocation), call("RISKMEASURE", table, name, param, weights, "rescale sum")[0][0]),
    );
  });

  test("is unmoved by the rows' order, by splitting a row and by merging units", () => {
    forAnyBook((table, weights, allocation) => {
      expectClose(allocate(table.toReversed(), weights.toReversed()), allocation);
      expectClose(
        allocate([table[0], ...table], [[weights[0][0] / 4], [(3 * weights[0][0]) / 4], ...weights.slice(1)]),
        allocation,
      );
      const merged = ([a, b, ...rest]) => [a + b, ...rest];
      expectClose(allocate(table.map(merged), weights), merged(allocation));
    });
  });

  test("follows a change of scale, and an amount added to one unit", () => {
    forAnyBook((table, weights, allocation) => {
      const changed = (loss, j) => 0.1 * loss + (j === 0 ? 7.3 : 0);
      expectClose(allocate(mapCells(table, changed), weights), allocation.map(changed));
    });
  });

  test("gives the directional contribution as the derivative from the right", () => {
    forAnyBook((table, weights, allocation) => {
      const grown = table.map((row) => [sum(row) + row[0] / 1024]);
      expectClose(
        allocate(table, weights, "directional")[0],
        1024 * (byDefinition(grown, weights, g)[0] - sum(allocation)),
      );
    });
  });

  if (distortion.concave) {
    test("charges no unit more than its stand-alone value", () => {
      forAnyBook((table, weights, allocation) => {
        const [alone] = call("RISKMEASURE", table, name, param, weights, "rescale");
        expect(allocation.filter((amount, j) => amount > alone[j] + 1e-12)).toEqual([]);
      });
    });
  }
});

describe("co-TVaR", () => {
  test("takes a fraction of the row at the edge of the tail", () => {
    expectClose(call("COTVAR", INSCO, null, 0.85), [[(16 + 17 / 2) / 1.5, (20 + 8 / 2) / 1.5, (64 + 40 / 2) / 1.5]]);
  });

  test("gives no weight past a level that rounding has missed", () => {
    const losses = [...Array(7).fill(-1e18), 1e6, 2e6, 3e6];
    expectClose(call("COTVAR", column(losses), null, 0.7), [[2e6]]);
    expectClose(call("COTVAR", column(losses), null, column([0.7, 0.9])), [[2e6], [3e6]]);
  });

  test("gives a list of levels the numbers of each alone", () => {
    const levels = [0.99, 0.5, 0.7, 0.5, 0.71, 0.999999];
    fc.assert(
      fc.property(tiedBooks, ({ table, weights }) => {
        const at = (q) => call("COTVAR", table, null, q, weights, "rescale");
        expectClose(at(column(levels)), levels.flatMap(at));
      }),
      SEEDED,
    );
  });

  test("is the mean of the worst rows of a large table", () => {
    const table = skewedBook(10_000);
    const worst = table.toSorted((a, b) => sum(b) - sum(a)).slice(0, 100);
    expectClose(call("COTVAR", table, null, 0.99), [[0, 1, 2].map((j) => sum(worst.map((row) => row[j])) / 100)]);
  });
});

test("Wang's premiums for InsCo are those of Major and Mildenhall", () => {
  expectClose(call("SPECTRALALLOC", INSCO, null, "wang", 0.342731), [[14.109, 18.637, 20.819]], 0.001);
});

test.each([
  ["wang", 0],
  ["ph", 1],
  ["dual", 1],
  ["ccoc", 0],
  ["exponential", 1e-300],
  ["beta", [[1, 1]]],
  ["window", [[0, 1]]],
  ["blurredvar", [[0.9, 1e300]]],
  ["tvarmix", [[0, 5]]],
  [
    "curve",
    [
      [0, 0],
      [1, 1],
    ],
  ],
])("%s is the mean at %j", (name, param) => {
  expectClose(call("SPECTRALALLOC", INSCO, null, name, param), [[13.4, 18.3, 14.9]]);
});

test.each([
  ["wang", 1e300],
  ["ph", 1e-300],
  ["dual", 1e300],
  ["ccoc", 1e300],
  ["exponential", 1e300],
  ["beta", [[1e-300, 2]]],
  ["beta", [[0.5, 1e6]]],
  ["blurredvar", [[0.95, 1e-300]]],
  ["tvarmix", [[1, 5]]],
  ["tvar", 1 - 1e-16],
])("%s is the worst scenario at %j", (name, param) => {
  expectClose(call("SPECTRALALLOC", INSCO, null, name, param), [[16, 20, 64]]);
});

test.each([
  ["window", [[0.9, 0.5]], /q1 < q2/],
  ["tvarmix", [[0.9, 0]], /positive/],
  [
    "curve",
    [
      [0.2, 0.6],
      [0.5, 0.4],
    ],
    /falls from g = 0.6/,
  ],
  [
    "curve",
    [
      [0.2, 0.3],
      [0.2, 0.4],
    ],
    /one g/,
  ],
  ["curve", [[1, 0.9]], /one g/],
])("%s refuses %j", (name, param, words) => {
  expect(refusal("SPECTRALALLOC", INSCO, null, name, param)).toMatch(words);
});
