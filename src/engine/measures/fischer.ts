import { InputError, shown } from "../errors";
import { sumOf } from "../numerics/sum";
import { shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { combine, shareWithinGroups, type Weights } from "../scenarios/weights";
import { residualProducts } from "./curvature";
import type { Measure, MeasureDefinition, ParameterRows } from "./definition";
import { atLeast, atMost, numberParameter, type Parameter } from "./parameters";
import { weighAbove } from "./stop-loss";

const ORDER: Parameter = { ...numberParameter("p", "Order", atLeast(1), atMost(Infinity), [1, 20]), kind: "order" };
const LOAD = numberParameter("a", "Load", atLeast(0), atMost(1), [0, 1]);

/** Whether any total is above the mean by more than a tie. */
const hasUpside = (total: Total): boolean => !total.isConstant && total.highest > total.tiesUpTo(total.mean);

/** p · ((Y − μ)₊ / (max Y − μ))^power for each row. Dividing by the largest excess keeps a high power from overflowing. */
function weighPower(total: Total, power: number): Float64Array {
  const { mean, highest } = total;
  return weighAbove(total, mean, (loss) => ((loss - mean) / (highest - mean)) ** power);
}

/** ‖(Y − μ)₊‖_p. */
function upperNorm(total: Total, p: number): number {
  if (!hasUpside(total)) return 0;
  return (total.highest - total.mean) * (p === Infinity ? 1 : sumOf(weighPower(total, p)) ** (1 / p));
}

/** The weights p ((Y − μ)₊ / norm)^(p − 1), which on centred losses give the norm's gradient (Fischer, 3.4). */
function normGradient(total: Total, p: number): Weights {
  if (!hasUpside(total)) return { values: new Float64Array(total.rows) };
  if (p === Infinity) {
    const ranking = total.ranking(0);
    return shareWithinGroups(total, ranking, Float64Array.of(1), ranking.groups - 1);
  }
  const { mean, highest, rows } = total;
  const values = weighPower(total, p - 1);
  let moment = 0;
  for (let i = 0; i < rows; i++) moment += values[i] * ((total.values[i] - mean) / (highest - mean));
  const scale = moment ** (1 / p - 1);
  for (let i = 0; i < rows; i++) values[i] *= scale;
  return { values };
}

/** μ + Σ a ‖(Y − μ)₊‖_p over rows of p and a. */
function oneSidedMoments(terms: ParameterRows): Measure {
  const isCurved = ([p]: readonly number[]): boolean => p > 1 && p < Infinity;
  return {
    hints: { effort: 0.6 * terms.length },
    value: (total) => terms.reduce((sum, [p, a]) => sum + a * upperNorm(total, p), total.mean),
    weights: (total) => ({
      values: combine(total.rows, ...terms.map(([p, a]) => [a, normGradient(total, p)] as const)),
      sum: 1,
    }),
    threshold: (total) => total.mean,
    hessian(portfolio) {
      const { total, units } = portfolio;
      // The orders 1 and "max" have no closed form: their Hessian is 0 on an exact table, and differenced on a sample.
      if (!hasUpside(total) || (total.smooth && !terms.every(isCurved))) return null;
      let hessian: Float64Array[] = Array.from({ length: units }, () => new Float64Array(units));
      for (const [p, a] of terms.filter(isCurved)) {
        const { mean } = total;
        const norm = upperNorm(total, p);
        const gradient = normGradient(total, p);
        const curvature = gradient.values.map((weight, i) => weight && ((p - 1) * weight) / (total.values[i] - mean));
        const scores = total.values.map((loss) => (loss - mean) / norm);
        const term = residualProducts(portfolio, curvature, scores, portfolio.allocate({ ...gradient, sum: 0 }));
        hessian = hessian.map((row, k) => shifted(row, a, term[k]));
      }
      return hessian;
    },
  };
}

export const FISCHER_MEASURES: readonly MeasureDefinition[] = [
  {
    name: "fischer",
    title: "One-sided moment",
    summary: "The mean plus a load on losses above it. A higher order looks further into the tail.",
    formula: "μ + a ‖(Y − μ)₊‖_p",
    source: "Fischer, 3.1",
    rare: true,
    parameters: [ORDER, LOAD],
    example: [[2, 1]],
    marginal: true,
    convex: true,
    countsMean: true,
    measure: oneSidedMoments,
  },
  {
    name: "fischermix",
    title: "Mix of one-sided moments",
    summary: "The mean plus loads of several orders, which together come to 1 at most.",
    formula: "μ + Σ a ‖(Y − μ)₊‖_p, with Σa ≤ 1",
    source: "Fischer, example 3.4",
    rare: true,
    parameters: [ORDER, LOAD],
    tabular: true,
    example: [
      [2, 0.5],
      [6, 0.25],
    ],
    marginal: true,
    convex: true,
    countsMean: true,
    measure(rows) {
      const load = sumOf(rows.map(([, a]) => a));
      if (load <= 1 + 1e-12) return oneSidedMoments(rows);
      throw new InputError({
        cause: `fischermix needs loads a that add to 1 at most, not ${shown(load, 12)}.`,
        remedies: ["Lower them."],
      });
    },
  },
];
