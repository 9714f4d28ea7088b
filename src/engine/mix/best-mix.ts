import { arg, type Fault, say } from "../faults";
import { InputError, shown } from "../errors";
import { CuttingPlanes, dualMean, type Optimum, type Plane } from "./cutting-planes";
import { type Goal, leastRisk, type TrialMix, mostProfit, profitSize, riskSize } from "./goal";
import { LinearProgramme } from "./linear-programme";
import { type Exposures, inExposures, type MixProblem } from "./mix-problem";
import { between, dot } from "../numerics/vectors";

export interface ScaledBook {
  readonly scales: Float64Array;
  readonly profit: number;
  readonly risk: number;
}

export interface ProvedMix extends ScaledBook {
  /** By the dual weights, so that a unit that nothing holds earns the price on it. */
  readonly allocation: Float64Array;
  /** The slope of the best profit as the measure may rise. It is infinite at the least of a smooth measure. */
  readonly price: number;
}

export interface MixRequest {
  /** The least measure for a profit, in place of the most profit for a measure. */
  readonly isLeastRisk: boolean;
  /** Omitted: today's. */
  readonly target?: number;
}

interface Slope {
  readonly gradient: Float64Array;
  readonly price: number;
}

const gradientOf = ({ gradient }: Plane): Float64Array => gradient;

type Progress = (share: number) => void;

/** A target may be missed by this share: half of what is promised. */
const TARGET_SLACK = 5e-10;
/** Rewards for profit, as shares of the measure, that are tried in turn to part equally safe mixes. */
const TIE_REWARDS = [1e-5, 1e-7, 1e-9];
/** Rises in profit, as shares of it, over which the frontier's slope is read, in turn, until no kink is within one. */
const SLOPE_STEPS = [1e-6, 1e-8, 0];
/** A price this many times the book's own return may be that of an upright frontier. */
const STEEP = 2000;

export function solveMix(problem: MixProblem, { isLeastRisk, target }: MixRequest, progress: Progress): ProvedMix {
  const frontier = new Frontier(inExposures(problem), 5, progress);
  const mix = isLeastRisk ? frontier.safestFor(target) : frontier.richestFor(target);
  const { gradient, price } = frontier.slopeAt(mix);
  return { ...frontier.scaled(mix), allocation: gradient.map((slope, j) => slope * mix.exposures[j]), price };
}

/** The best mixes at evenly spaced measures, from the least attainable to the least that gives the most profit. */
export function solveFrontier(problem: MixProblem, points: number, progress: Progress): ScaledBook[] {
  const frontier = new Frontier(inExposures(problem), points + 1, progress);
  const { top } = frontier;
  const safest = frontier.safestFor(-Infinity);
  let last: TrialMix = safest;
  return Array.from({ length: points }, (_, k) => {
    const cap = safest.risk + (k / (points - 1)) * Math.max(0, top.risk - safest.risk);
    if (k > 0) last = k === points - 1 ? top : frontier.capped(cap, safest, last);
    return { ...frontier.scaled(last), risk: cap };
  });
}

/** The mixes that no other beats on both profit and risk. */
class Frontier {
  private readonly planes: CuttingPlanes;
  private readonly today: TrialMix;
  /** The safest of the most profitable mixes. */
  readonly top: Optimum;
  private searches = 0;
  private done = 0;

  constructor(
    private readonly problem: Exposures,
    private readonly expectedSearches: number,
    private readonly progress: Progress,
  ) {
    const { profit, lower, upper, limits, sizes } = problem;
    const richest = new LinearProgramme(profit, lower, upper).solve(limits);
    if (!richest) throw new InputError(CONFLICT);
    this.planes = new CuttingPlanes(problem);
    this.today = this.planes.planeAt(sizes);
    const start = this.planes.visit(richest.point);
    this.top = this.proved(this.search(leastRisk(problem, start.profit), start));
  }

  scaled({ exposures, profit, risk }: TrialMix): ScaledBook {
    return { scales: exposures.map((exposure, j) => exposure / this.problem.sizes[j]), profit, risk };
  }

  /** The most profitable mix whose measure is at most the target. */
  richestFor(target: number | undefined): TrialMix {
    const { problem, top } = this;
    const cap = target ?? this.today.risk;
    if (top.risk <= cap + TARGET_SLACK * riskSize(problem, top)) return top;
    // Any mix that is well below the cap will do as an anchor, so the search for the safest can stop early.
    const isRoomy = (best: TrialMix, gap: number): boolean =>
      best.risk + gap + TARGET_SLACK * riskSize(problem, best) < cap;
    const anchor = this.search(leastRisk(problem, -Infinity), top, isRoomy);
    const slack = TARGET_SLACK * riskSize(problem, anchor);
    if (anchor.risk < cap - slack) return this.capped(cap, anchor, anchor);
    if (anchor.risk <= cap + slack) return this.richestOfEqual(this.proved(anchor), -Infinity);
    const [asked, least] = [shown(cap), shown(anchor.risk + 5e-7 * Math.abs(anchor.risk), 7)];
    throw unreachable(
      `no mix within the bounds and limits has a measure as low as ${target === undefined ? "today's " : ""}${asked}.`,
      `Give a target from ${least}, the least attainable, to ${shown(top.risk, 7)}, which gives the most profit.`,
    );
  }

  /** The safest mix whose profit is at least the target. */
  safestFor(target: number | undefined): TrialMix {
    const { problem, top } = this;
    const floor = target ?? this.today.profit;
    const slack = TARGET_SLACK * profitSize(problem, top);
    if (floor < top.profit - slack)
      return this.richestOfEqual(this.proved(this.search(leastRisk(problem, floor), top)), floor);
    if (floor <= top.profit + slack) return top;
    const [least, most] = [this.safestFor(-Infinity).profit, top.profit - 5e-7 * Math.abs(top.profit)];
    throw unreachable(
      `no mix within the bounds and limits earns as much as ${target === undefined ? "today's " : ""}${shown(floor)}.`,
      `Give a target from ${shown(Math.min(least, most), 7)}, the safest mix's profit, to ${shown(most, 7)}, the most attainable.`,
    );
  }

  /** The most profit under a cap, given two mixes below it: one well below, and one to start from. */
  capped(cap: number, anchor: TrialMix, below: TrialMix): TrialMix {
    const { problem, top } = this;
    if (top.risk <= cap + TARGET_SLACK * riskSize(problem, top)) return top;
    const start = mostProfit(problem, cap, below).allowed(top);
    return this.proved(this.search(mostProfit(problem, cap, anchor), start), anchor);
  }

  /** A reward for profit that is too small to buy any risk picks the most profitable of the safest mixes. */
  private richestOfEqual(safest: Optimum, floor: number): TrialMix {
    const { problem, top } = this;
    const size = riskSize(problem, safest);
    if (safest.profit >= top.profit) return safest;
    for (const share of TIE_REWARDS) {
      const reward = (share * size) / this.profitNear(safest);
      const richer = this.search(leastRisk(problem, floor, reward), safest);
      if (richer.risk <= safest.risk + Math.max(safest.gap, 0.5 * TARGET_SLACK * size)) return richer;
    }
    return safest;
  }

  /**
   * The dual weights of the frontier just beyond a mix. At a kink, those at the mix itself could give any slope between
   * the two sides', and the price of capital is the one to the right.
   */
  slopeAt(mix: TrialMix): Slope {
    const { problem, top } = this;
    const room = top.profit - mix.profit;
    if (room <= 1e-12 * profitSize(problem, top)) return { gradient: dualMean(top, gradientOf)!, price: 0 };
    for (const share of SLOPE_STEPS) {
      const slope = this.slopeBeyond(mix, share);
      if (!slope) continue;
      const rises = Math.min(riskSize(problem, mix), top.risk - mix.risk);
      if (slope.price * rises < STEEP * Math.min(room, this.profitNear(mix))) return slope;
      // At the least of a smooth measure the frontier is upright, and each shorter step finds it steeper.
      const { price = Infinity } = this.slopeBeyond(mix, share / 10) ?? {};
      return Math.abs(price / slope.price - 1) < 1e-6 ? slope : { ...slope, price: Infinity };
    }
    throw this.unproved(mix);
  }

  /** Undefined unless the weights where profit is higher by this share also give the mix's own measure. */
  private slopeBeyond(mix: TrialMix, share: number): Slope | undefined {
    const { problem, top } = this;
    const room = top.profit - mix.profit;
    const rise = Math.min(share * this.profitNear(mix), room / 2);
    const goal = leastRisk(problem, mix.profit + rise);
    const beyond = this.search(goal, this.planes.visit(between(mix.exposures, top.exposures, rise / room)));
    const gradient = dualMean(beyond, gradientOf);
    if (!beyond.isProved || !gradient) return undefined;
    const shortfall = mix.risk - dot(gradient, mix.exposures);
    if (shortfall > 2 * beyond.gap + (share > 0 ? 2e-9 : 1e-7) * riskSize(problem, mix)) return undefined;
    return { gradient, price: Math.hypot(...problem.profit) / (beyond.multipliers.get(goal.constraints[0]) ?? 0) };
  }

  /** The gross profit of a book like this one or like today's, however far off the bounds are. */
  private profitNear({ exposures }: TrialMix): number {
    const { profit, sizes, lower, upper } = this.problem;
    const today = (j: number): number => Math.min(sizes[j], upper[j] - lower[j]);
    return profit.reduce((sum, gain, j) => sum + Math.abs(gain) * Math.max(Math.abs(exposures[j]), today(j)), 0);
  }

  private search(goal: Goal, start: TrialMix, isEnough?: (best: TrialMix, gap: number) => boolean): Optimum {
    const before = this.searches++;
    return this.planes.search(goal, start, (share, best, gap) => {
      this.done = Math.max(this.done, Math.min(0.99, (before + share) / this.expectedSearches));
      this.progress(this.done);
      return isEnough?.(best, gap);
    });
  }

  private proved(optimum: Optimum, safe: TrialMix = optimum): Optimum {
    if (optimum.isProved) return optimum;
    throw this.unproved(safe);
  }

  private unproved(safe: TrialMix): InputError {
    const reach = this.top ? ` Measures from ${shown(safe.risk)} to ${shown(this.top.risk)} are within reach.` : "";
    return new InputError({
      code: "unproved",
      cause: `No mix could be shown to be within 1e-7 of the best.${reach}`,
      remedies: [say`Narrow ${arg("lower")} and ${arg("upper")}, or group units that move alike.`],
    });
  }
}

const CONFLICT: Fault = {
  code: "no-mix",
  place: arg("limits"),
  cause: "no mix within the bounds meets every row, so no target is within reach.",
  remedies: [say`Loosen a limit, or widen ${arg("lower")} and ${arg("upper")}.`],
};

function unreachable(cause: string, remedy: string): InputError {
  return new InputError({ code: "no-mix", place: arg("target"), cause, remedies: [remedy] });
}
