import fc from "fast-check";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";
import { books, priceByLayers } from "./by-layers";

/** A book, with a return that it can earn: the premium is `part` of the way from the loss to the most that is paid. */
const targets = fc.tuple(books, fc.integer({ min: 1, max: 19 })).map(([book, part]) => {
  const { rows, probs, assets, worst } = book;
  const loss = sum(rows.map((row, i) => probs[i] * Math.min(sum(row), assets)));
  const premium = loss + ((Math.min(worst, assets) - loss) * part) / 20;
  return { ...book, premium, target: (premium - loss) / (assets - premium) };
});

describe("CALIBRATERETURN", () => {
  const FAMILIES = ["ccoc", "ph", "wang", "dual", "tvar", "exponential"];

  test("finds the parameters at which InsCo earns 15%", () => {
    const expected = [0.15, 0.7204792831984654, 0.3427309471825998, 1.5951515018488482, 0.2712871287128713];
    expectClose(call("CALIBRATERETURN", INSCO, 100, column(FAMILIES.slice(0, 5)), "15%"), column(expected));
  });

  test("gives a parameter at which SPECTRALPRICE earns the target", () => {
    const property = fc.property(targets, fc.constantFrom(...FAMILIES), ({ rows, probs, assets, target }, name) => {
      const [[param]] = call("CALIBRATERETURN", rows, assets, name, target, column(probs));
      expectClose(report("SPECTRALPRICE", rows, assets, name, param, column(probs)).Return[3], target, 1e-7 * target);
    });
    fc.assert(property, { seed: 42, numRuns: 200 });
  });

  test("earns 0 with no load", () => {
    expect(call("CALIBRATERETURN", INSCO, 80, column(["wang", "ph", "dual", "ccoc"]), 0)).toEqual(column([0, 1, 1, 0]));
  });

  test.each([1e-290, 1e290])("does not depend on a unit of money of %p", (scale) => {
    const rows = INSCO.slice(1).map((row) => row.map((loss) => loss * scale));
    expectClose(call("CALIBRATERETURN", rows, null, "wang", 0.15), [[0.3427309471825998]]);
  });

  test.each([
    ["a return past the worst loss", [INSCO, 200, "wang", 0.6], /^target: .*out of reach.*from 0 to 0.534/],
    ["a negative return", [INSCO, 100, "wang", -0.1], /^target: .*out of reach.*0 or more/],
    ["a return that needs a level of 0", [INSCO, 100, "tvar", 0], /^target: 0 is out of reach.*tvar/],
    ["a certain loss", [column([5, 5]), null, "wang", 0.1], /^total: .*same/],
    ["two parameters", [INSCO, 100, [["wang"], ["beta"]], 0.1], /^distortion: beta .*one parameter/],
    ["no parameter", [INSCO, 100, "mean", 0.1], /^distortion: mean .*one parameter/],
    ["no target", [INSCO, 100, "wang"], /^target is needed/],
    ["a negative total", [column([-1, 5]), null, "wang", 0.1], /^total, row 1: /],
    ["payoff", [INSCO, 100, "wang", 0.1, null, "payoff"], /^options: payoff/],
  ])("refuses %s", (_, args, message) => expect(refusal("CALIBRATERETURN", ...args)).toMatch(message));
});

describe("PRICEBOUNDS", () => {
  test("gives InsCo's published bounds", () => {
    const { Lowest, Highest } = report("PRICEBOUNDS", INSCO, 100, 0.15);
    expectClose(Lowest, [13.098, 17.466, 19.255, 53.565], 1e-3);
    expectClose(Highest, [15.033, 20.412, 22.098, 53.565], 1e-3);
  });

  test("agrees with a search over every pair of TVaRs", () => {
    const property = fc.property(targets, ({ rows, probs, assets, premium, target }) => {
      const corners = rows.map((row) => sum(probs.filter((_, i) => sum(rows[i]) >= sum(row))));
      const tails = [...corners, 1e-3, 0.13, 0.37, 0.58, 0.81].map((tail) => Math.min(1, tail));
      const tvars = tails.map((tail) => priceByLayers(rows, probs, assets, (s) => Math.min(1, s / tail), 0).Premium);
      const mixes = tvars.flatMap((low) =>
        tvars
          .filter((high) => low[3] <= premium && high[3] > premium)
          .map((high) => low.map((cell, j) => cell + ((high[j] - cell) * (premium - low[3])) / (high[3] - low[3]))),
      );
      const extreme = (pick) => [0, 1, 2, 3].map((j) => pick(...mixes.map((mix) => mix[j])));
      const { Lowest, Highest } = report("PRICEBOUNDS", rows, assets, target, column(probs));
      expectClose([Lowest, Highest], [extreme(Math.min), extreme(Math.max)]);
    });
    fc.assert(property, { seed: 43, numRuns: 200 });
  });

  test("closes on the loss at a return of 0, and on the worst scenario at the highest return", () => {
    const atZero = report("PRICEBOUNDS", INSCO, 100, 0);
    expectClose([atZero.Lowest, atZero.Highest], Array(2).fill([13.4, 18.3, 14.9, 46.6]));
    const atMost = report("PRICEBOUNDS", INSCO, 200, 0.534);
    expectClose([atMost.Lowest, atMost.Highest], Array(2).fill([16, 20, 64, 100]));
  });

  test("charges a certain loss its amount", () => {
    expect(report("PRICEBOUNDS", [[3, 4]], null, 0.1)).toMatchObject({ Lowest: [3, 4, 7], Highest: [3, 4, 7] });
  });

  test.each([1e-290, 1e290])("scales with amounts of %p", (scale) => {
    const rows = INSCO.slice(1).map((row) => row.map((loss) => loss * scale));
    const scaled = report("PRICEBOUNDS", rows, null, 0.15).Highest.map((premium) => premium / scale);
    expectClose(scaled, report("PRICEBOUNDS", INSCO, null, 0.15).Highest);
  });

  test.each([
    ["a return out of reach", [INSCO, 200, 0.6], /^target: .*from 0 to 0.534/],
    ["a return of -100%", [INSCO, 100, -1], /^target: .*out of reach/],
    ["lifted", [INSCO, 100, 0.1, null, "lifted"], /^options: lifted/],
    ["payoff", [INSCO, 100, 0.1, null, "payoff"], /^options: payoff/],
  ])("refuses %s", (_, args, message) => expect(refusal("PRICEBOUNDS", ...args)).toMatch(message));
});
