import { call, column, expectClose, INSCO, refusal } from "../../support/formulas";

const solve = (measure, target, param?, options?) =>
  call("CALIBRATERISK", INSCO, measure, target, param, null, options);

test("a column of measures gives the parameters that the aggregate package finds", () => {
  const expected = [0.15, 0.7204792832, 0.3427309472, 1.5951515018, 0.2712871287];
  expectClose(solve(column(["ccoc", "ph", "wang", "dual", "tvar"]), (46.6 + 15) / 1.15), column(expected));
});

test.each([
  ["tvar", 100, null, 0.9],
  ["xtvar", 53.4, null, 0.9],
  ["window", 40, 0.6, 0.3],
  ["wang", 46.6, null, 0],
  ["ph", 46.6, null, 1],
  ["fischer", 46.6, 0, 1],
  ["fischer", 100, 1, "max"],
  ["epdprorata", 0, null, 100],
  ["xtvaramount", 53.4, null, 65],
  ["blockminvar", 70, null, 5],
])("of several solutions for %s = %d, it is the least cautious", (measure, target, param, expected) => {
  expectClose(solve(measure, target, param), [[expected]]);
});

test("for VaR it is P(Y ≤ target)", () => {
  expect([22, 40, 50, 100].map((target) => solve("var", target)[0][0])).toEqual([0.1, 0.7, 0.7, 1]);
  expect(solve("xvar", 10)).toEqual([[0.8]]);
});

test("the level for a deficit follows the kind of quantile", () => {
  expectClose([solve("epd", 3.5), solve("epd", 3.5, null, "upper")], [[[0.9]], [[0.8]]]);
});

test("the exponential moment of profits has a negative c", () => {
  const target = -(10 * Math.exp(-0.3 * (10 / 15)) + 20 * Math.exp(-0.3 * (20 / 15))) / 2;
  expectClose(call("CALIBRATERISK", [[10], [20]], "expmoment", target, null, null, "payoff"), [[-0.3]]);
});

test("a target far up an exponential is found past an overflow", () => {
  const [[c]] = solve("expmoment", 1e300);
  expectClose(call("RISKMEASURE", INSCO, "expmoment", c, null, "sum")[0][0], 1e300);
});

test.each([
  ["wang", 150, /from 46.6 to 100/],
  ["wang", 100, /only approaches/],
  ["ph", 40, /from 46.6 to 100/],
  ["tvar", 46.6, /only approaches/],
  ["var", 101, /from 22 to 100/],
  ["var", 21, /from 22 to 100/],
  ["expmoment", 40, /from 46.6 up/],
  ["myersread", 120, /up to 100/],
  ["epdexcess", 9, /from 0 to 8.02/],
  ["epd", 3.6, /steps.*nearest target within reach is 3.5/],
])("%s cannot reach %d, and says what it can", (measure, target, words) => {
  expect(refusal("CALIBRATERISK", INSCO, measure, target)).toMatch(words);
});

test("the other parameters are needed", () =>
  expect(refusal("CALIBRATERISK", INSCO, "fischer", 60)).toMatch(/fischer needs 0 ≤ a ≤ 1/));
