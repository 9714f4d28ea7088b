import { faultAt, shown } from "../errors";
import { sumOf } from "../numerics/sum";
import type { Total } from "../scenarios/total";
import type { Weights } from "../scenarios/weights";
import { residualProducts } from "./curvature";
import type { Measure, MeasureDefinition } from "./definition";
import { above, atLeast, atMost, numberParameter, UNBOUNDED } from "./parameters";

/** (Y − μ) / `scale` for each scenario; 0 throughout if the total is constant. */
function deviations(total: Total, scale: number): Float64Array {
  const { mean, values, rows } = total;
  const result = new Float64Array(rows);
  if (!total.isConstant) for (let i = 0; i < rows; i++) result[i] = (values[i] - mean) / scale;
  return result;
}

/** The weights of Cov(X, Y) / `scale`. */
function covarianceWeights(total: Total, scale: number): Weights {
  const values = deviations(total, scale);
  for (let i = 0; i < total.rows; i++) values[i] *= total.probability(i);
  return { values, sum: 0 };
}

const variance: Measure = {
  hints: { effort: 0.2 },
  value: (total) => total.deviation() ** 2,
  weights: (total) => covarianceWeights(total, 1),
  influence: (total) => (column) => deviations(total, 1).map((deviation, row) => deviation * column[row]),
};

const standardDeviation: Measure = {
  hints: { effort: 0.2 },
  value: (total) => total.deviation(),
  weights: (total) => covarianceWeights(total, total.deviation()),
  influence(total) {
    const z = deviations(total, total.deviation());
    return (column) => {
      const allocation = z.reduce((sum, score, row) => sum + total.probability(row) * score * column[row], 0);
      return z.map((score, row) => score * (column[row] - (allocation * score) / 2));
    };
  },
  // (Σ − ρρ′) / σ, from Venter, Major and Kreps, A4.2.
  hessian(portfolio) {
    const { total } = portfolio;
    const deviation = total.deviation();
    if (deviation === 0)
      throw faultAt(
        "range",
        "the total is constant, so stdev has no second derivatives.",
        "Give scenarios whose totals differ.",
      );
    const allocation = portfolio.allocate(covarianceWeights(total, deviation));
    return residualProducts(
      portfolio,
      total.weigh(() => 1 / deviation),
      deviations(total, deviation),
      allocation,
    );
  },
};

/** μ, for a measure that divides by it. */
export function nonZeroMean(name: string, total: Total): number {
  if (Math.abs(total.mean) > total.tieFloor) return total.mean;
  throw faultAt("measure", `${name} divides by the mean total, which is 0 here.`, "Choose another measure.");
}

/** E[Y e^(cζ)] with ζ = Y / μ. */
function exponentialMoment(c: number): Measure {
  const checkedMean = (total: Total): number => {
    const mean = nonZeroMean("expmoment", total);
    if (Math.sign(c) * Math.sign(mean) >= 0) return mean;
    throw faultAt(
      "param",
      `expmoment needs c of the sign of the mean total, ${shown(mean)}, or it would reward risk.`,
      `Use ${shown(-c)}.`,
    );
  };
  return {
    value(total) {
      const mean = checkedMean(total);
      return total.expect((loss) => loss * Math.exp(c * (loss / mean)));
    },
    // Growth in a unit also moves μ, which takes c E[ζ² e^(cζ)] of that unit's mean off its share.
    weights(total) {
      const mean = checkedMean(total);
      const values = total.weigh((loss) => Math.exp(c * (loss / mean)));
      let throughMean = 0;
      for (let i = 0; i < total.rows; i++) {
        const ratio = total.values[i] / mean;
        throughMean += c * ratio * ratio * values[i];
        values[i] *= 1 + c * ratio;
      }
      const sum = sumOf(values) - throughMean;
      if (Number.isFinite(sum)) return { values, sum };
      throw faultAt("param", `expmoment is too large to hold at c = ${shown(c)}.`, "Bring c nearer to 0.");
    },
    hessian(portfolio) {
      const { total, means } = portfolio;
      const mean = checkedMean(total);
      const curvature = total.weigh((loss) => (c * (2 + c * (loss / mean)) * Math.exp(c * (loss / mean))) / mean);
      return residualProducts(portfolio, curvature, deviations(total, mean), means);
    },
  };
}

export const MOMENT_MEASURES: readonly MeasureDefinition[] = [
  {
    name: "stdev",
    aliases: ["sd"],
    title: "Standard deviation",
    summary: "The spread of the total, shared by each unit's covariance with it.",
    formula: "the root of Var Y",
    source: "Venter, Major and Kreps, 4.2",
    parameters: [],
    example: [[]],
    marginal: true,
    convex: true,
    measure: () => standardDeviation,
  },
  {
    name: "variance",
    title: "Variance",
    summary: "The square of the standard deviation. Each unit gets its covariance with the total.",
    formula: "Var Y, dividing by N",
    source: "Venter, Major and Kreps, 4.1",
    rare: true,
    parameters: [],
    example: [[]],
    marginal: false,
    measure: () => variance,
  },
  {
    name: "expmoment",
    title: "Exponential moment",
    summary: "Weights losses ever more steeply as they grow, with no level to choose.",
    formula: "E[Y e^(cY/μ)], for μ ≠ 0 and c of its sign",
    source: "Venter, Major and Kreps, 4.3",
    rare: true,
    parameters: [numberParameter("c", "Steepness", above(-Infinity), UNBOUNDED, [0, 1])],
    example: [[0.1]],
    marginal: true,
    countsMean: true,
    measure: ([[c]]) => exponentialMoment(c),
    domain: (total) =>
      nonZeroMean("expmoment", total) > 0
        ? { lowest: atLeast(0), highest: UNBOUNDED, riskRises: true }
        : { lowest: above(-Infinity), highest: atMost(0), riskRises: false },
  },
];
