import cdf from "@stdlib/stats-base-dists-normal-cdf";
import quantile from "@stdlib/stats-base-dists-normal-quantile";
import fc from "fast-check";
import { floats, reserveFor } from "../../../src/engine/numerics/memory";
import { normalCdf, normalQuantile } from "../../../src/engine/numerics/normal";
import { findRoot } from "../../../src/engine/numerics/solve";
import { rowNumbers, sorted } from "../../../src/engine/numerics/sort";
import { norm, sampleDeviation } from "../../../src/engine/numerics/spread";
import { sumOf } from "../../../src/engine/numerics/sum";
import { tabulate } from "../../../src/engine/numerics/tabulate";
import { SEEDED } from "../../support/books";
import { draws } from "../../support/draws";

const grid = (from, to, count) => Array.from({ length: count + 1 }, (_, k) => from + ((to - from) * k) / count);

describe("the normal distribution agrees with stdlib", () => {
  test("Φ, to 13 digits even far in the tail", () => {
    const errors = grid(-10, 10, 20_011).map((x) => Math.abs(normalCdf(x) / cdf(x, 0, 1) - 1));
    expect(Math.max(...errors)).toBeLessThan(1e-13);
    expect([normalCdf(-Infinity), normalCdf(Infinity)]).toEqual([0, 1]);
  });

  test("Φ⁻¹, to 14 places", () => {
    const errors = grid(0.01, 0.99, 20_011).map((p) => Math.abs(normalQuantile(p) - quantile(p, 0, 1)));
    expect(Math.max(...errors)).toBeLessThan(1e-14);
    expect([normalQuantile(0), normalQuantile(1)]).toEqual([-Infinity, Infinity]);
  });

  test.each([
    [1e-300, -37.0470962993612],
    [1e-100, -21.273453560965322],
    [1e-18, -8.757290348782316],
    [1e-9, -5.9978070150076865],
    [0.0001, -3.7190164854556804],
  ])("and Φ⁻¹(%d) with SciPy, where stdlib loses digits", (p, z) => expect(normalQuantile(p) / z).toBeCloseTo(1, 14));
});

describe("the radix sort agrees with the built-in sort", () => {
  const expectSorted = (numbers) => {
    // Adding 0 makes one number of the two zeros, and a view with an offset is what a table under a header is.
    const values = Float64Array.from([NaN, ...numbers], (value) => value + 0).subarray(1);
    const result = sorted(values);
    expect(result.values.join()).toBe(values.toSorted().join());
    const stable = rowNumbers(values.length).sort(
      (a, b) => Number(values[a] > values[b]) - Number(values[a] < values[b]) || a - b,
    );
    expect(result.rows.join()).toBe(stable.join());
  };
  const { normal } = draws(3);

  test.each([
    ["both signs", () => normal()],
    ["numbers that differ only in their last bits", () => 1e9 + normal() / 1000],
    ["the same, negative", () => -1e9 + normal() / 1000],
    ["many ties", () => Math.round(normal())],
    ["mostly zeros", () => Math.max(0, normal() - 1) ** 9],
    ["every size", () => Math.sign(normal()) * 10 ** (70 * normal())],
  ])("on %s", (_, draw) => expectSorted(Array.from({ length: 20_000 }, draw)));

  test("on any doubles", () => {
    fc.assert(fc.property(fc.array(fc.double({ noNaN: true }), { maxLength: 400, size: "max" }), expectSorted), SEEDED);
  });
});

describe("tabulating a distortion agrees with calling it", () => {
  const chances = Float64Array.from(grid(1, 0, 200_000));
  const errorOf = (g) => {
    const values = new Float64Array(chances.length);
    tabulate(g, chances, values);
    return values.reduce((worst, value, k) => Math.max(worst, Math.abs(value - g(chances[k])) / (value || 1)), 0);
  };

  test.each([
    ["Wang", (s) => cdf(quantile(s, 0, 1) + 0.5, 0, 1)],
    ["a root", Math.sqrt],
    ["a steep power", (s) => -Math.expm1(500 * Math.log1p(-s))],
    ["a step", (s) => (s < 0.4321 ? 0.25 : 1)],
    ["a narrow blur", (s) => 0.5 + cdf(s, 0.5003, 1e-4) / 2],
  ])("for %s", (_, g) => expect(errorOf(g)).toBeLessThan(1e-14));

  test("and calls it for few of the points", () => {
    let calls = 0;
    tabulate((s) => (calls++, Math.sqrt(s)), chances, new Float64Array(chances.length));
    expect(calls).toBeLessThan(chances.length / 10);
  });
});

test("reserved memory is handed out once", () => {
  reserveFor(100);
  const arrays = Array.from({ length: 5 }, (_, k) => floats(100).fill(k));
  expect(arrays.map((array) => [array.length, array[99]])).toEqual([0, 1, 2, 3, 4].map((k) => [100, k]));
});

describe("findRoot", () => {
  const solve = (f, a, b) => findRoot(f, { x: a, f: f(a) }, { x: b, f: f(b) });

  test("needs few steps on a smooth function", () => {
    const f = jest.fn((x) => x * x - 2);
    expect(solve(f, 0, 4)).toBeCloseTo(Math.SQRT2, 12);
    expect(f.mock.calls.length).toBeLessThan(14);
  });

  test("copes with an overflow, and with a jump", () => {
    expect(solve((x) => Math.exp(x) - 1e10, 0, 5000)).toBeCloseTo(Math.log(1e10), 10);
    expect(solve((x) => (x < 0.3 ? -1 : 1), 1, 0)).toBeCloseTo(0.3, 12);
  });
});

test("sums and spreads keep their digits", () => {
  expect(sumOf(Array(1_000_000).fill(0.1))).toBe(100_000);
  expect(norm([3e200, -4e200]) / 5e200).toBeCloseTo(1, 15);
  expect(sampleDeviation([1e12 + 1, 1e12 + 3, 1e12 + 5])).toBeCloseTo(2, 14);
});
