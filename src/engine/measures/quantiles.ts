import { faultAt, shown } from "../errors";
import { firstWhere } from "../numerics/search";
import { atQuantile } from "../scenarios/conditioning";
import { neighbourhoodOf } from "../scenarios/neighbourhood";
import { shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";
import { shareWithinGroups } from "../scenarios/weights";
import type { Influence, Measure, MeasureDefinition } from "./definition";
import { distorted } from "./distorted";
import { tiesHideKink } from "./distortion-influence";
import { tailValueAtRisk } from "./distortions";
import { amountParameter, LEVEL } from "./parameters";
import { findStep, outOfReach } from "./reach";
import { chanceAbove, stopLossAtLevels, weighAbove } from "./stop-loss";

function valueAtRisk(q: number): Measure {
  return {
    hints: { reach: 1 - q },
    conditioning: { level: q, valueGiven: (_, quantile) => quantile },
    value: (total) => total.quantile(q),
    weights: (total) => atQuantile(total, q),
    optionalInfluence: (total) => quantileInfluence(total, q),
  };
}

/** The scatter about the local line, plus the line's slope times the influence on VaR, which is 1{Y > VaR} / density. */
export function quantileInfluence(total: Total, q: number): Influence | null {
  const quantile = total.quantile(q);
  const near = tiesHideKink(total, [1 - q]) ? null : neighbourhoodOf(total, quantile);
  if (!near) return null;
  const edge = total.tiesUpTo(quantile);
  const { values: weights, rows } = near.weights;
  return (column) => {
    const { level, slope } = near.lineOf(column);
    const influence = new Float64Array(total.rows);
    for (let row = 0; row < total.rows; row++) if (total.values[row] > edge) influence[row] = slope / near.density;
    weights.forEach((weight, k) => {
      const row = rows ? rows[k] : k;
      influence[row] +=
        (weight / total.probability(row)) * (column[row] - level - slope * (total.values[row] - quantile));
    });
    return influence;
  };
}

const lessColumn = (influence: Influence | null | undefined): Influence | null =>
  influence ? (column, mean) => shifted(influence(column, mean), -1, column) : null;

/** A measure less the mean. Being linear, the mean changes no second derivative. */
function lessMean(measure: Measure): Measure {
  const { conditioning } = measure;
  return {
    hints: { reach: measure.hints?.reach },
    conditioning: conditioning && {
      ...conditioning,
      valueGiven: (total, quantile) => conditioning.valueGiven(total, quantile) - total.mean,
    },
    value: (total) => measure.value(total) - total.mean,
    weights: (total) => ({ ...measure.weights(total), sum: 0 }),
    hessian: (portfolio) => measure.hessian?.(portfolio) ?? null,
    influence: (total) => lessColumn(measure.influence?.(total)),
    optionalInfluence: (total) => lessColumn(measure.optionalInfluence?.(total)),
  };
}

/** P(Y ≤ offset + target), where that amount is within the totals. */
function levelOf(name: string, total: Total, target: number, offset = 0): number {
  const { lowest, highest } = total;
  const amount = offset + target;
  if (total.tiesUpTo(amount) < lowest || amount > total.tiesUpTo(highest)) {
    throw outOfReach(name, target, [lowest - offset, highest - offset]);
  }
  const { levels, exceedance, groups, starts } = total.ranking();
  const above = firstWhere(groups, (k) => levels[k] > total.tiesUpTo(amount));
  return total.probs ? 1 - exceedance[above] : starts[above] / total.rows;
}

function tailChance(total: Total, amount: number): number {
  const chance = chanceAbove(total, amount);
  if (chance > 0) return chance;
  throw faultAt(
    "param",
    `xtvaramount needs b below the largest total, ${shown(total.highest)}, not ${shown(amount)}.`,
    "Lower it.",
  );
}

function checkNoGains(total: Total): void {
  if (total.lowest >= -total.tieFloor) return;
  throw faultAt(
    "measure",
    `bodoff needs totals of 0 or more, but one is ${shown(total.lowest)}.`,
    "Give losses, or choose var.",
  );
}

/** Each layer of capital up to VaR is shared by the scenarios that reach it, and within each in proportion to loss. */
function percentileLayer(q: number): Measure {
  return {
    hints: { reach: 1 },
    value(total) {
      checkNoGains(total);
      return Math.max(0, total.quantile(q));
    },
    weights(total) {
      checkNoGains(total);
      const ranking = total.ranking();
      const { levels, exceedance, groups } = ranking;
      const top = total.quantileGroup(ranking, q);
      const groupWeights = new Float64Array(groups);
      for (let k = 0, floor = 0, capitalPerChance = 0; k < groups; k++) {
        if (levels[k] <= total.tieFloor) continue;
        if (k <= top) capitalPerChance += (levels[k] - floor) / exceedance[k];
        floor = levels[k];
        groupWeights[k] = total.groupProbability(ranking, k) * (capitalPerChance / levels[k]);
      }
      return shareWithinGroups(total, ranking, groupWeights);
    },
  };
}

export const QUANTILE_MEASURES: readonly MeasureDefinition[] = [
  {
    name: "var",
    title: "Value at risk",
    summary: "The loss at one level. Each unit gets its mean loss when the total is just that.",
    formula: "the q-quantile of Y",
    source: "Venter, Major and Kreps, 4.1",
    parameters: [LEVEL],
    example: [[0.995]],
    marginal: true,
    countsMean: true,
    measure: ([[q]]) => valueAtRisk(q),
    solve: (total, target) => levelOf("var", total, target),
  },
  {
    name: "xvar",
    title: "Value at risk above the mean",
    summary: "The loss at one level less the expected loss, as Solvency II sets capital.",
    formula: "VaR − μ",
    parameters: [LEVEL],
    example: [[0.995]],
    marginal: true,
    measure: ([[q]]) => lessMean(valueAtRisk(q)),
    solve: (total, target) => levelOf("xvar", total, target, total.mean),
  },
  {
    name: "xtvar",
    title: "Tail value at risk above the mean",
    summary: "The mean loss in the worst scenarios less the expected loss, which the premium already pays for.",
    formula: "TVaR − μ",
    source: "Venter, Major and Kreps, 3.3",
    parameters: [LEVEL],
    example: [[0.99]],
    marginal: true,
    convex: true,
    directional: true,
    measure: ([[q]]) => lessMean(distorted(tailValueAtRisk(q))),
  },
  {
    name: "xtvaramount",
    title: "Mean excess beyond an amount",
    summary: "How far the loss is above its mean when it passes a fixed amount.",
    formula: "E[Y − μ given Y > b], for b below the largest total",
    source: "Venter, Major and Kreps, A1.2",
    rare: true,
    parameters: [amountParameter("Threshold")],
    example: [[55]],
    marginal: false,
    measure: ([[amount]]) => ({
      value(total) {
        const { mean } = total;
        const floor = total.tiesUpTo(amount);
        return total.expect((loss) => (loss > floor ? loss - mean : 0)) / tailChance(total, amount);
      },
      weights(total) {
        const chance = tailChance(total, amount);
        return { values: weighAbove(total, amount, () => 1 / chance), sum: 0 };
      },
      threshold: () => amount,
    }),
    solve(total, target) {
      const { levels, exceedance } = total.ranking();
      const steps = stopLossAtLevels(total)
        .subarray(0, -1)
        .map((put, k) => levels[k] - total.mean + put / exceedance[k + 1]);
      return levels[findStep("xtvaramount", target, steps, total.tieFloor)];
    },
  },
  {
    name: "bodoff",
    title: "Percentile layer",
    summary: "VaR, with each layer of it charged to every scenario that uses the layer, not only to the worst.",
    formula: "VaR, for Y ≥ 0",
    source: "Bodoff",
    rare: true,
    parameters: [LEVEL],
    example: [[0.99]],
    marginal: false,
    countsMean: true,
    measure: ([[q]]) => percentileLayer(q),
    solve(total, target) {
      checkNoGains(total);
      return levelOf("bodoff", total, target);
    },
  },
];
