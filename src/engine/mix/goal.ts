import { type Constraint, LinearProgramme } from "./linear-programme";
import { type Exposures, withUnitLength } from "./mix-problem";
import { between, dot, grossDot } from "../numerics/vectors";

/** Exposures that meet the bounds and the limits. */
export interface TrialMix {
  readonly exposures: Float64Array;
  readonly profit: number;
  /** The measure, or a little more for a mix that was interpolated. */
  readonly risk: number;
}

/** A box of exposures. */
export type Bounds = Pick<Exposures, "lower" | "upper">;

/** What one search is after. Its programmes have a variable for each exposure, and a last one for the measure. */
export interface Goal {
  /** What it maximises. */
  score(mix: TrialMix): number;
  /** What a gap in the score is a share of. */
  size(mix: TrialMix): number;
  /** The mix itself if it is allowed, or else an allowed one that it points to. */
  allowed(mix: TrialMix): TrialMix;
  /** The programme within a box, given any one plane under the measure. */
  programme(box: Bounds, gradient: Float64Array): LinearProgramme;
  /** The limits, as rows of that programme. */
  readonly constraints: readonly Constraint[];
}

/** An objective near 0 is judged against this share of the terms that cancel in it. */
const CANCELLED = 1e-4;
/** A cap may be passed by this share, so that a mix on it is not pulled back for its rounding. */
const CAP_ROUNDING = 1e-12;

/** The size of each exposure, which for one at 0 is a sliver of today's. */
function typical({ sizes }: Exposures, { exposures }: TrialMix): Float64Array {
  return exposures.map((exposure, j) => Math.max(Math.abs(exposure), 1e-3 * sizes[j]));
}

export function riskSize(problem: Exposures, mix: TrialMix): number {
  return Math.abs(mix.risk) + CANCELLED * typical(problem, mix).reduce((sum, exposure) => sum + exposure, 0);
}

export function profitSize(problem: Exposures, mix: TrialMix): number {
  return Math.abs(mix.profit) + CANCELLED * grossDot(problem.profit, typical(problem, mix));
}

export function withRisk(values: Float64Array, last: number): Float64Array {
  return Float64Array.of(...values, last);
}

function limitRows({ limits }: Exposures): Constraint[] {
  return limits.map(({ row, most }) => ({ row: withRisk(row, 0), most }));
}

/** The most profit for a measure of at most `cap`. The measure of `anchor` is below that. */
export function mostProfit(problem: Exposures, cap: number, anchor: TrialMix): Goal {
  const most = cap + CAP_ROUNDING * riskSize(problem, { ...anchor, risk: cap });
  return {
    score: ({ profit }) => profit,
    size: (mix) => profitSize(problem, mix),
    // The measure is convex, so on the way to the anchor it falls at least in proportion.
    allowed(mix) {
      if (mix.risk <= most) return mix;
      const exposures = between(anchor.exposures, mix.exposures, (most - anchor.risk) / (mix.risk - anchor.risk));
      return { exposures, profit: dot(problem.profit, exposures), risk: most };
    },
    programme: ({ lower, upper }) =>
      new LinearProgramme(withRisk(problem.profit, 0), withRisk(lower, cap), withRisk(upper, cap)),
    constraints: limitRows(problem),
  };
}

/** The least of the measure less `reward` times the profit, for a profit of at least `floor`. */
export function leastRisk(problem: Exposures, floor: number, reward = 0): Goal {
  const { profit, sizes } = problem;
  const loss = withRisk(profit, 0).map((gain) => -gain);
  const objective = withRisk(
    profit.map((gain) => reward * gain),
    -1,
  );
  return {
    score: (mix) => reward * mix.profit - mix.risk,
    size: (mix) => riskSize(problem, mix),
    allowed: (mix) =>
      mix.profit >= floor - CAP_ROUNDING * profitSize(problem, mix) ? mix : { ...mix, risk: Infinity },
    programme({ lower, upper }, gradient) {
      const least = gradient.reduce((sum, slope, j) => sum + Math.min(slope * lower[j], slope * upper[j]), 0);
      // The measure's own bound is well below every plane, so that only planes can hold it.
      const below = least - Math.abs(least) - Math.max(...sizes);
      return new LinearProgramme(objective, withRisk(lower, below), withRisk(upper, Infinity));
    },
    // The floor comes first, where a search looks for its multiplier.
    constraints: [...(floor > -Infinity ? [withUnitLength(loss, -floor)] : []), ...limitRows(problem)],
  };
}
