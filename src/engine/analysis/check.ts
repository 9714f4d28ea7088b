import { InputError } from "../errors";
import { sampleDeviation } from "../numerics/spread";
import { sumOf } from "../numerics/sum";
import type { Portfolio } from "../scenarios/portfolio";
import { type DrawRules, resampler } from "../scenarios/resampling";
import { shifted } from "../scenarios/table";
import type { Total } from "../scenarios/total";

/** Something that is allocated to a portfolio's units, and can be worked out again with one of them resized. */
export interface Subject {
  /** Its value as the portfolio stands. */
  readonly value: number;
  /** Its value, computed afresh, with a unit multiplied by 1 + step. */
  valueAt(unit: number, step: number): number;
  allocation(): Float64Array;
  /** Whether such a step takes a scenario across a corner other than a change of rank, such as an attachment. */
  crossesCorner?(unit: number, step: number): boolean;
  /** It is known to have no single derivative here. */
  readonly kinked?: boolean;
}

export interface CheckSettings extends DrawRules {
  readonly step: number;
  /** The user's own figures, to check in place of the subject's. */
  readonly claimed?: Float64Array;
  /** The most bootstrap samples that time allows. */
  readonly mostSamples?: number;
}

export type Verdict = "OK" | "Kink" | "Noisy" | "Differs";

export interface Check {
  readonly allocation: Float64Array;
  readonly shrink: Float64Array;
  readonly grow: Float64Array;
  readonly central: Float64Array;
  readonly gap: Float64Array;
  readonly verdicts: readonly Verdict[];
}

const RELATIVE_TOLERANCE = 0.005;
/** The relative error that sorting and summing may leave in a measure's value. */
const VALUE_ROUNDING = 64 * Number.EPSILON;
/** The tiny step is the smallest at which rounding stays below this share of the tolerance. */
const TINY_STEP_ERROR = 0.05;
const NOISE_LIMIT = 3;
export const FEWEST_CHECK_SAMPLES = 16;
const MOST_SAMPLES = 200;

/** Compares an allocation with finite differences of what it allocates. `subjectOf` is also given bootstrap samples. */
export function checkAllocation(
  portfolio: Portfolio,
  subjectOf: (portfolio: Portfolio) => Subject,
  settings: CheckSettings,
): Check {
  const { total, units, means } = portfolio;
  const { step } = settings;
  // A wrong `samples` is refused now, whether or not the verdicts come to need a resampling.
  void total.draws;
  const hasTies = total.ranking().groups < total.rows;
  const subject = subjectOf(portfolio);
  const allocation = settings.claimed ?? subject.allocation();
  const slope = (unit: number, by: number): number => (subject.valueAt(unit, by) - subject.value) / by;
  const [shrink, grow, central, gap] = [0, 1, 2, 3].map(() => new Float64Array(units));
  for (let unit = 0; unit < units; unit++) {
    shrink[unit] = slope(unit, -step);
    grow[unit] = slope(unit, step);
    central[unit] = (shrink[unit] + grow[unit]) / 2;
    gap[unit] = central[unit] - allocation[unit];
  }

  const rounding = Math.max(total.tolerance(subject.value), VALUE_ROUNDING * Math.max(total.meanSize, total.magnitude));
  const size = Math.min(sumOf(central.map(Math.abs)), sumOf(central.map((value, j) => Math.abs(value - means[j]))));
  const tolerance = Math.max(RELATIVE_TOLERANCE * size, rounding / step);
  const tinyStep = Math.min(step, rounding / (TINY_STEP_ERROR * tolerance)) || step;

  const judge = (unit: number): Verdict => {
    if (subject.kinked) return "Kink";
    const fits = Math.abs(gap[unit]) <= tolerance;
    if (fits && !hasTies) return "OK";
    const [left, right] = [slope(unit, -tinyStep), slope(unit, tinyStep)];
    const [middle, jump] = [(left + right) / 2, Math.abs(right - left)];
    const miss = Math.abs(allocation[unit] - middle);
    // Each one-sided difference may be out by this much, so only a jump of over twice this is real.
    const blur = rounding / tinyStep;
    if (jump > Math.max(tolerance, 2 * blur) && miss <= jump / 2 + 2 * blur) return "Kink";
    if (fits) return "OK";
    const isCrossed = (by: number): boolean =>
      reorders(total, portfolio.column(unit), by) || (subject.crossesCorner?.(unit, by) ?? false);
    return !total.smooth && miss <= tolerance && (isCrossed(step) || isCrossed(-step)) ? "Kink" : "Differs";
  };
  const verdicts = Array.from({ length: units }, (_, unit) => judge(unit));
  if (total.smooth) {
    const doubtful = verdicts.flatMap((verdict, unit) => (verdict === "Differs" ? [unit] : []));
    for (const unit of withinNoise(portfolio, subjectOf, settings, gap, doubtful)) verdicts[unit] = "Noisy";
  }
  return { allocation, shrink, grow, central, gap, verdicts };
}

/** Whether Y + step · X puts any scenario above one whose total was higher. */
function reorders(total: Total, column: Float64Array, step: number): boolean {
  const { order, starts, groups } = total.ranking();
  const moved = shifted(total.values, step, column);
  let highest = -Infinity;
  for (let k = 0; k < groups; k++) {
    const highestBelow = highest;
    for (let place = starts[k]; place < starts[k + 1]; place++) {
      if (moved[order[place]] < highestBelow) return true;
      highest = Math.max(highest, moved[order[place]]);
    }
  }
  return false;
}

/** Those of the units whose gap is within three of its bootstrap standard errors. A clear case stops early. */
function withinNoise(
  portfolio: Portfolio,
  subjectOf: (portfolio: Portfolio) => Subject,
  settings: CheckSettings,
  gap: Float64Array,
  doubtful: readonly number[],
): number[] {
  if (doubtful.length === 0) return [];
  const { step, mostSamples = MOST_SAMPLES } = settings;
  const resample = resampler(portfolio, settings);
  const gaps = new Map(doubtful.map((unit) => [unit, [] as number[]]));
  const errorsAway = (unit: number, draws: number[]): number => Math.abs(gap[unit]) / sampleDeviation(draws);
  const noisy: number[] = [];
  for (let sample = 0; sample < Math.min(mostSamples, MOST_SAMPLES) && gaps.size > 0; sample++) {
    try {
      const subject = subjectOf(resample());
      // Our own allocation moves with the differences. The user's figures, held still, would take all of that for noise.
      const allocation = subject.allocation();
      for (const [unit, draws] of gaps) {
        draws.push((subject.valueAt(unit, step) - subject.valueAt(unit, -step)) / (2 * step) - allocation[unit]);
      }
    } catch (error) {
      // A sample may lack what the measure needs, such as a total above its threshold.
      if (!(error instanceof InputError)) throw error;
    }
    for (const [unit, draws] of gaps) {
      if (draws.length < FEWEST_CHECK_SAMPLES) continue;
      // A standard error from n draws is itself uncertain, by a share of about 1 / √(2n).
      const margin = Math.log(errorsAway(unit, draws) / NOISE_LIMIT) * Math.sqrt(2 * draws.length);
      if (margin < -2.5) noisy.push(unit);
      if (margin < -2.5 || margin > 4) gaps.delete(unit);
    }
  }
  const undecided = [...gaps].filter(([unit, draws]) => draws.length > 1 && errorsAway(unit, draws) <= NOISE_LIMIT);
  return [...noisy, ...undecided.map(([unit]) => unit)];
}
