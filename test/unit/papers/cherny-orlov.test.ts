// Cherny and Orlov, "On two approaches to coherent risk contribution", restated for losses.
import quantile from "@stdlib/stats-base-dists-normal-quantile";
import { call, column, expectClose, sum } from "../../support/formulas";

test("example 2.5: against a constant total, the contributions are the stand-alone value and the mean", () => {
  const at = (options) => call("COTVAR", column([1, 2, 3, 10]), column([0, 0, 0, 0]), 0.75, null, options);
  expect([at("directional"), at("")]).toEqual([[[10]], [[4]]]);
});

test("theorem 3.4: MINV@R's contributions are means over every draw of N copies", () => {
  const table = [
    [1, 2],
    [3, 0],
    [0, 1],
    [0, 3],
    [2, -1],
  ];
  const triples = table.flatMap((a) => table.flatMap((b) => table.map((c) => [a, b, c])));
  const worstOf = (rows) => rows.filter((row) => sum(row) === Math.max(...rows.map(sum))).map(([loss]) => loss);
  const mean = (values) => sum(values) / values.length;
  for (const [options, pick] of [
    ["", mean],
    ["directional", (losses) => Math.max(...losses)],
  ]) {
    const expected = mean(triples.map((rows) => pick(worstOf(rows))));
    expectClose(call("SPECTRALALLOC", table, null, "MINV@R", 3, null, options)[0][0], expected);
    // Section 3.3's block estimator is exact on a series that holds every such draw. The last row fills no block.
    expectClose(
      call("RISKALLOC", [...triples.flat(), [99, 99]], null, "blockminvar", 3, null, options)[0][0],
      expected,
    );
  }
});

test("MINV@R is Weighted V@R under the density N(N − 1) x (1 − x)^(N − 2)", () => {
  const mix = Array.from({ length: 2000 }, (_, k) => (k + 0.5) / 2000).map((x) => [1 - x, x * (1 - x) ** 2]);
  const table = [
    [1, 5],
    [4, 0],
    [9, 2],
    [0, 0],
  ];
  expectClose(call("SPECTRALALLOC", table, null, "WV@R", mix), call("SPECTRALALLOC", table, null, "dual", 4), 1e-5);
});

test("section 3.3: for a normal loss, N = 12 is closest to 5% V@R", () => {
  const losses = column(Array.from({ length: 20_000 }, (_, k) => quantile((k + 0.5) / 20_000, 0, 1)));
  const misses = call("RISKMEASURE", losses, "minvar", column([11, 12, 13])).map(([value]) =>
    Math.abs(value - 1.644854),
  );
  expect(misses.indexOf(Math.min(...misses))).toBe(1);
  expect(Math.round(call("CALIBRATERISK", losses, "minvar", 1.644854)[0][0])).toBe(12);
});
