import { neighbourhoodOf } from "../scenarios/neighbourhood";
import type { Total } from "../scenarios/total";
import type { Measure, MeasureDefinition } from "./definition";
import { atLeast, LEVEL } from "./parameters";
import { outOfReach } from "./reach";

/** The condition is convex and piecewise linear in e, so Newton's method rises from the mean and stops on the root. */
function expectileOf(total: Total, q: number): number {
  for (let e = total.mean; ;) {
    let [miss, mass] = [0, 0];
    for (let row = 0; row < total.rows; row++) {
      const excess = total.values[row] - e;
      const weight = total.probability(row) * (excess > 0 ? q : 1 - q);
      miss += weight * excess;
      mass += weight;
    }
    const step = miss / mass;
    if (!(step > total.tolerance(e) / 100)) return e + step;
    e += step;
  }
}

/** The expectile, and each total's weight per unit of probability: q above it and 1 − q elsewhere, scaled to add to 1. */
function weighing(total: Total, q: number): { expectile: number; densityOf: (loss: number) => number } {
  const expectile = expectileOf(total, q);
  // At a level next to 1 the expectile ties with the largest total, which must still count as above it.
  const isAtTop = !total.isConstant && total.tiesUpTo(expectile) >= total.highest;
  const edge = isAtTop ? total.highest - total.tolerance(total.highest) : total.tiesUpTo(expectile);
  const mass = total.expect((loss) => (loss > edge ? q : 1 - q));
  return { expectile, densityOf: (loss) => (loss > edge ? q : 1 - q) / mass };
}

function expectileAt(q: number): Measure {
  return {
    hints: { effort: 1 },
    value: (total) => expectileOf(total, q),
    threshold: (total) => expectileOf(total, q),
    weights: (total) => ({ values: total.weigh(weighing(total, q).densityOf) }),
    // A scenario adds w (X − A) at a fixed e. It also moves e by w (Y − e), and so moves others across e.
    influence(total) {
      const { expectile, densityOf } = weighing(total, q);
      const near = neighbourhoodOf(total, expectile);
      if (!near) return null;
      const weights = total.weigh(densityOf);
      const jump = densityOf(Infinity) - densityOf(-Infinity);
      return (column) => {
        const allocation = weights.reduce((sum, weight, row) => sum + weight * column[row], 0);
        const rate = jump * near.density * (allocation - near.lineOf(column).level);
        return total.values.map(
          (loss, row) => densityOf(loss) * (column[row] - allocation + rate * (loss - expectile)),
        );
      };
    },
  };
}

export const expectileMeasure: MeasureDefinition = {
  name: "expectile",
  title: "Expectile",
  summary: "The amount at which the expected shortfall and the expected surplus stand in a set ratio. It is coherent.",
  formula: "the e with q E(Y − e)₊ = (1 − q) E(e − Y)₊",
  source: "Newey and Powell",
  rare: true,
  parameters: [{ ...LEVEL, label: "Level", lowest: atLeast(0.5) }],
  levelIsNoQuantile: true,
  example: [[0.99]],
  marginal: true,
  convex: true,
  countsMean: true,
  measure: ([[q]]) => expectileAt(q),
  solve(total, target) {
    const { mean, highest } = total;
    if (Math.abs(target - mean) <= total.tolerance(target)) return 0.5;
    if (target < mean || total.tiesUpTo(target) >= highest) {
      throw outOfReach("expectile", target, [mean, highest], target > mean && target <= total.tiesUpTo(highest));
    }
    return total.expect((loss) => Math.max(0, target - loss)) / total.expect((loss) => Math.abs(loss - target));
  },
};
