import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import { InputError, shown } from "../errors";
import { normalCdf, normalChance, normalDensity, normalQuantile } from "../numerics/normal";
import type { Distortion, DistortionDefinition, MeasureDefinition } from "./definition";
import { distorted } from "./distorted";
import { above, atLeast, atMost, below, LEVEL, numberParameter, type Parameter, UNBOUNDED } from "./parameters";
import { curveThrough, mixOfTvars, ramp } from "./piecewise";

/** A distortion as the catalogue lists it: with the measure that it yields. */
export type DistortionEntry = DistortionDefinition & MeasureDefinition;

function entry(definition: DistortionDefinition & Pick<MeasureDefinition, "domain">): DistortionEntry {
  return {
    ...definition,
    marginal: true,
    countsMean: true,
    directional: true,
    measure: (rows) => distorted(definition.distortion(rows)),
  };
}

/** A concave g without corners. */
function smooth(g: (s: number) => number, slopeAtOne: number): Distortion {
  return { g, concave: true, slopeAtOne, reach: 1, kinks: [] };
}

const IDENTITY = smooth((s) => s, 1);
const CLOSED_LEVEL: Parameter = { ...LEVEL, lowest: atLeast(0), highest: atMost(1), usual: [0, 1] };

/** Past this σ the weights are equal to within rounding, so the measure is the mean. */
const FLAT_BLUR = 1e5;

export function tailValueAtRisk(q: number): Distortion {
  return { ...ramp(0, 1 - q), hints: { tailMean: 1 - q } };
}

export const DISTORTIONS: readonly DistortionEntry[] = [
  entry({
    name: "tvar",
    aliases: ["es", "cvar"],
    title: "Tail value at risk",
    summary: "The mean loss in the worst scenarios, all weighted alike.",
    formula: "min(1, s / (1 − q))",
    source: "Venter, Major and Kreps, 3.3",
    parameters: [LEVEL],
    example: [[0.99]],
    distortion: ([[q]]) => tailValueAtRisk(q),
  }),
  entry({
    name: "wang",
    title: "Wang transform",
    summary: "Shifts every percentile up by λ standard deviations of a normal distribution.",
    formula: "Φ(Φ⁻¹(s) + λ)",
    source: "Major, section 1",
    parameters: [numberParameter("λ", "Market price of risk", atLeast(0), UNBOUNDED, [0, 3])],
    example: [[0.5]],
    distortion: ([[shift]]) => (shift === 0 ? IDENTITY : smooth((s) => normalCdf(normalQuantile(s) + shift), 0)),
  }),
  entry({
    name: "ph",
    title: "Proportional hazard",
    summary: "Loads the far tail most: the rarer a loss, the more its probability is raised.",
    formula: "s^b",
    source: "Major, section 6",
    parameters: [{ ...numberParameter("b", "Power", above(0), atMost(1), [0.1, 1]), riskRises: false }],
    example: [[0.7]],
    distortion: ([[b]]) => (b === 1 ? IDENTITY : smooth((s) => Math.exp(b * Math.log(s)), b)),
  }),
  entry({
    name: "dual",
    aliases: ["minvar"],
    title: "Dual power (MINV@R)",
    summary: "The mean of the worst of m draws, which loads ordinary bad years more than remote ones.",
    formula: "1 − (1 − s)^m",
    source: "Cherny and Orlov, 1.5",
    parameters: [numberParameter("m", "Number of draws", atLeast(1), UNBOUNDED, [1, 20])],
    example: [[2]],
    distortion: ([[m]]) => (m === 1 ? IDENTITY : smooth((s) => -Math.expm1(m * Math.log1p(-s)), 0)),
  }),
  entry({
    name: "ccoc",
    title: "Constant cost of capital",
    summary: "A blend of the mean and the very worst scenario, so that all capital earns the same return.",
    formula: "(r + s) / (1 + r) for s > 0",
    parameters: [numberParameter("r", "Cost of capital", atLeast(0), UNBOUNDED, [0, 0.5])],
    example: [[0.1]],
    distortion: ([[r]]) => smooth((s) => (s > 0 ? (r + s) / (1 + r) : 0), 1 / (1 + r)),
  }),
  entry({
    name: "exponential",
    title: "Exponential",
    summary: "Weights that grow at a steady rate from the best scenario to the worst.",
    formula: "(1 − e^(−ks)) / (1 − e^(−k))",
    parameters: [numberParameter("k", "Risk aversion", above(0), UNBOUNDED, [0.1, 25])],
    example: [[3]],
    distortion([[k]]) {
      const whole = Math.expm1(-k);
      return k < Number.EPSILON ? IDENTITY : smooth((s) => Math.expm1(-k * s) / whole, k / Math.expm1(k));
    },
  }),
  entry({
    name: "mean",
    title: "Mean",
    summary: "The expected loss, with no load for risk.",
    formula: "s",
    parameters: [],
    example: [[]],
    distortion: () => IDENTITY,
  }),
  entry({
    name: "tvarmix",
    aliases: ["wvar"],
    title: "Mix of TVaRs (Weighted V@R)",
    summary: "A weighted mean of TVaRs at your own levels, where level 0 is the mean and level 1 the worst scenario.",
    formula: "Σ weight · min(1, s / (1 − q)), with the weights scaled to 1",
    source: "Cherny and Orlov, 2.2",
    parameters: [CLOSED_LEVEL, numberParameter("weight", "Weight", atLeast(0), UNBOUNDED, [0, 1])],
    tabular: true,
    example: [
      [0, 0.5],
      [0.9, 0.3],
      [0.99, 0.2],
    ],
    distortion: mixOfTvars,
  }),
  entry({
    name: "curve",
    title: "Your own curve",
    summary: "Straight lines through your own points, from (0, 0) to (1, 1). It is coherent only if it is concave.",
    formula: "straight lines through (0, 0), each (s, g) and (1, 1)",
    parameters: [
      numberParameter("s", "Chance of a worse loss", atLeast(0), atMost(1), [0, 1]),
      numberParameter("g", "Distorted chance", atLeast(0), atMost(1), [0, 1]),
    ],
    tabular: true,
    example: [
      [0.1, 0.3],
      [0.5, 0.8],
    ],
    distortion: curveThrough,
  }),
  entry({
    name: "beta",
    title: "Beta",
    summary: "Joins two loads: a acts on the far tail as the proportional hazard does, and b as the dual power does.",
    formula: "the Beta(a, b) distribution function",
    rare: true,
    parameters: [
      { ...numberParameter("a", "Tail power", above(0), atMost(1), [0.1, 1]), riskRises: false },
      numberParameter("b", "Number of draws", atLeast(1), UNBOUNDED, [1, 20]),
    ],
    example: [[0.7, 2]],
    distortion: ([[a, b]]) => ({ ...smooth((s) => betaCdf(s, a, b), b > 1 ? 0 : a), hints: { effort: 1.2 } }),
  }),
  entry({
    name: "window",
    aliases: ["rvar"],
    title: "Managed layer (spread VaR)",
    summary: "The mean loss between two levels. It ignores all that is worse, so it is not coherent.",
    formula: "a straight rise from s = 1 − q2 to s = 1 − q1",
    source: "Venter, Major and Kreps, 4.4",
    rare: true,
    parameters: [
      { ...CLOSED_LEVEL, symbol: "q1", label: "Lower level" },
      { ...CLOSED_LEVEL, symbol: "q2", label: "Upper level" },
    ],
    example: [[0.9, 0.99]],
    distortion([[q1, q2]]) {
      if (1 - q2 < 1 - q1) return ramp(1 - q2, 1 - q1);
      throw new InputError({
        cause: `window needs q1 < q2, not ${shown(q1)} and ${shown(q2)}.`,
        remedies: ["Put the lower level first."],
      });
    },
    domain: (_, [q2]) => ({ lowest: atLeast(0), highest: below(q2), riskRises: true }),
  }),
  entry({
    name: "blurredvar",
    title: "Blurred VaR",
    summary: "The mean loss near one level, weighted by a bell curve. It is not coherent.",
    formula: "weight by a normal density in F(y), of mean q and deviation σ, cut to [0, 1] and scaled to 1",
    source: "Venter, Major and Kreps, 4.4",
    rare: true,
    parameters: [LEVEL, numberParameter("σ", "Blur", above(0), UNBOUNDED, [0.001, 0.2])],
    example: [[0.95, 0.02]],
    distortion([[q, blur]]) {
      if (blur > FLAT_BLUR) return { ...IDENTITY, concave: false };
      const start = (q - 1) / blur;
      const whole = normalChance(start, 1 / blur);
      const g = (s: number): number => normalChance(start, s / blur) / whole;
      return { ...smooth(g, normalDensity(q / blur) / blur / whole), concave: false };
    },
  }),
];
