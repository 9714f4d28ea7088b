// Fischer (2002), section 4: two independent credit positions of 1,000, written as payoffs.
import { call, expectClose } from "../../support/formulas";

const OUTCOMES = [0, -500, -1000];
const payoffs = OUTCOMES.flatMap((first) => OUTCOMES.map((second) => [first, second]));
const probs = [0.78, 0.2, 0.02].flatMap((first) => [0.96, 0.02, 0.02].map((second) => [first * second]));

test.each([
  [0.95, 500, 2.9157, [315.04, 184.96]],
  [0.99, 1000, 9.4355, [477.98, 522.02]],
])("VaR at %d is %d, which the order %d allocates", (level, capital, order, shares) => {
  expect(call("RISKMEASURE", payoffs, "var", level, probs, "payoff sum")).toEqual([[capital]]);
  const [[found]] = call("CALIBRATERISK", payoffs, "fischer", capital, 1, probs, "payoff");
  expectClose(found, order, 1e-4);
  expectClose(call("RISKALLOC", payoffs, null, "fischer", [[found, 1]], probs, "payoff"), [shares], 0.005);
});

test("each position alone has a VaR of 1,000 at 99%", () => {
  expect(call("RISKMEASURE", payoffs, "var", 0.99, probs, "payoff")).toEqual([[1000, 1000]]);
});

test("example 3.4: half the semi-deviation and half the maximum", () => {
  expectClose(
    call("RISKMEASURE", [[0], [0], [0], [8]], "fischermix", [
      [2, 0.5],
      ["max", 0.5],
    ]),
    [[2 + 3 / 2 + 6 / 2]],
  );
});
