import { faultAt, shown } from "../errors";
import { sumOf } from "../numerics/sum";
import { atQuantile } from "../scenarios/conditioning";
import type { Total } from "../scenarios/total";
import { combine } from "../scenarios/weights";
import type { Measure, MeasureDefinition } from "./definition";
import { distorted } from "./distorted";
import { tailValueAtRisk } from "./distortions";
import { nonZeroMean } from "./moments";
import { myersRead } from "./myers-read";
import { amountParameter, atLeast, LEVEL } from "./parameters";
import { quantileInfluence } from "./quantiles";
import { findStep, outOfReach } from "./reach";
import { retentionFor, stopLoss, stopLossAtLevels, weighAbove } from "./stop-loss";

const SOURCE = "Venter, Major and Kreps, 5.1";

/** The least assets, from `least` up, at which the expected deficit is `target`. */
function assetsFor(name: string, total: Total, target: number, least: number): number {
  const most = least === -Infinity ? Infinity : stopLoss(total, least);
  if (target < 0 || target > total.tiesUpTo(most)) throw outOfReach(name, target, [0, most]);
  return Math.max(least, retentionFor(total, target).retention);
}

/** A level whose VaR leaves the deficit `target`. An interval of levels shares that VaR, and this is its closed end. */
function levelFor(total: Total, target: number): number {
  const group = findStep("epd", target, stopLossAtLevels(total), total.tieFloor);
  const { exceedance } = total.ranking();
  const [from, to] = [1 - exceedance[group], 1 - exceedance[group + 1]];
  const end = total.upper ? from : to;
  return end > 0 && end < 1 ? end : (from + to) / 2;
}

/** E(Y − VaR)₊, of which each unit gets (1 − q)(co-TVaR − co-VaR). */
function deficitAtLevel(q: number): Measure {
  const tail = distorted(tailValueAtRisk(q));
  return {
    hints: { reach: 1 - q },
    conditioning: { level: q, valueGiven: stopLoss },
    value: (total) => stopLoss(total, total.quantile(q)),
    weights(total) {
      const edge = atQuantile(total, q);
      return { values: combine(total.rows, [1 - q, tail.weights(total)], [q - 1, edge]), sum: 0 };
    },
    optionalInfluence(total) {
      const ofEdge = quantileInfluence(total, q);
      const ofTail = ofEdge && tail.influence?.(total);
      if (!ofEdge || !ofTail) return null;
      return (column, mean) =>
        combine(total.rows, [1 - q, { values: ofTail(column, mean) }], [q - 1, { values: ofEdge(column, mean) }]);
    },
  };
}

function checkAboveMean(total: Total, assets: number): void {
  if (total.tiesUpTo(assets) >= total.mean) return;
  throw faultAt(
    "param",
    `epdexcess needs b of at least the mean total, ${shown(total.mean)}, not ${shown(assets)}.`,
    "Raise it.",
  );
}

/** The deficit beyond the assets `assetsOf(μ)`, with each unit's assets in proportion to its mean. */
function deficitByMeans(assetsOf: (mean: number) => number): Measure {
  const threshold = (total: Total): number => assetsOf(nonZeroMean("epdmean", total));
  return {
    value: (total) => stopLoss(total, threshold(total)),
    weights(total) {
      const assets = threshold(total);
      const values = weighAbove(total, assets);
      return { values, sum: sumOf(values) * ((total.mean - assets) / total.mean) };
    },
    threshold,
    anchoredTo: (base) => deficitByMeans((mean) => threshold(base) * (mean / base.mean)),
  };
}

export const INSOLVENCY_MEASURES: readonly MeasureDefinition[] = [
  {
    name: "epd",
    title: "Policyholder deficit at a level",
    summary: "The expected unpaid loss, when assets are kept at the VaR of one level.",
    formula: "E(Y − VaR)₊",
    source: SOURCE,
    rare: true,
    parameters: [LEVEL],
    example: [[0.99]],
    marginal: true,
    measure: ([[q]]) => deficitAtLevel(q),
    solve: levelFor,
  },
  {
    name: "epdprorata",
    title: "Policyholder deficit, pro rata",
    summary: "The expected unpaid loss at fixed assets. Each unit gets what its own policyholders would lose.",
    formula: "E(Y − b)₊",
    source: SOURCE,
    rare: true,
    parameters: [amountParameter("Assets", atLeast(0))],
    example: [[55]],
    marginal: false,
    measure: ([[assets]]) => ({
      value: (total) => stopLoss(total, assets),
      weights: (total) => ({ values: weighAbove(total, assets, (loss) => (loss - assets) / loss) }),
    }),
    solve: (total, target) => assetsFor("epdprorata", total, target, 0),
  },
  {
    name: "epdexcess",
    title: "Policyholder deficit, by excess",
    summary: "The expected unpaid loss at fixed assets, shared by how far each unit is above its mean.",
    formula: "E(Y − b)₊, for b ≥ μ",
    source: SOURCE,
    rare: true,
    parameters: [amountParameter("Assets")],
    example: [[55]],
    marginal: false,
    measure: ([[assets]]) => ({
      value(total) {
        checkAboveMean(total, assets);
        return stopLoss(total, assets);
      },
      weights(total) {
        checkAboveMean(total, assets);
        const { mean } = total;
        return { values: weighAbove(total, Math.max(assets, mean), (loss) => (loss - assets) / (loss - mean)), sum: 0 };
      },
    }),
    solve: (total, target) => assetsFor("epdexcess", total, target, total.mean),
  },
  {
    name: "epdmean",
    title: "Policyholder deficit, assets by mean",
    summary: "The expected unpaid loss, when assets keep their ratio to the expected loss.",
    formula: "E(Y − b)₊, for μ ≠ 0",
    source: SOURCE,
    rare: true,
    parameters: [amountParameter("Assets")],
    example: [[55]],
    marginal: true,
    measure: ([[assets]]) => deficitByMeans(() => assets),
    solve(total, target) {
      nonZeroMean("epdmean", total);
      return assetsFor("epdmean", total, target, -Infinity);
    },
  },
  {
    name: "drawdown",
    title: "Expected drawdown",
    summary: "For a table of losses net of premium: the expected call on capital, counting profitable years as 0.",
    formula: "E Y₊",
    source: SOURCE,
    rare: true,
    parameters: [],
    example: [[]],
    marginal: true,
    convex: true,
    countsMean: true,
    measure: () => ({
      value: (total) => stopLoss(total, 0),
      weights: (total) => ({ values: weighAbove(total, 0) }),
      threshold: () => 0,
      hints: { effort: 0.05 },
    }),
  },
  myersRead,
];
