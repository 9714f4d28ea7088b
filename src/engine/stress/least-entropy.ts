import { cholesky } from "../numerics/cholesky";
import { Sum } from "../numerics/sum";

/** E g = target, for a quantity g with a value in each scenario. */
export interface Moment {
  readonly values: Float64Array;
  readonly target: number;
}

/** A moment that the others fix to within this share of its root mean square says nothing new. */
const REDUNDANT_SHARE = 4e-13;
/** The miss at which the search ends, in standard deviations of each moment. */
const LARGEST_MISS = 1e-13;
/** A step that changes no log-probability by more than this leaves only rounding error to correct. */
const LAST_STEP = 1e-8;
/** Near the answer Newton's steps need no testing, and rounding would spoil the test. */
const SAFE_STEP = 0.1;
/** No step raises a log-probability above this, which keeps a heavy tail from overflowing. */
const HIGHEST_LOG = 2;
const MOST_STEPS = 300;
/** Stands for a probability that is positive but too small for a double, since a row of probability 0 is dropped. */
const LEAST_PROBABILITY = 1e-300;
const SUM_BLOCK = 64;

/**
 * The positive probabilities nearest to `prior` in relative entropy that meet every moment, or null if there are none.
 * With f = g − target they are in proportion to p e^(λ·f), where λ minimises ln Σ p e^(λ·f) (Meucci 2008).
 * If `prior` meets the moments, it is itself returned.
 */
export function leastEntropy(prior: Float64Array, moments: readonly Moment[]): Float64Array | null {
  const basis = uncorrelated(prior, moments);
  if (!basis) return null;
  if (basis.every((f) => Math.abs(dot(prior, f)) <= LARGEST_MISS)) return prior;

  const logs = logsOf(prior);
  // The objective is minus a relative entropy at its least, and no entropy passes −ln(least p).
  const lowestObjective = leastOf(logs) - 1e-9;
  const probs = prior.slice();
  const direction = new Float64Array(prior.length);
  let objective = 0;
  for (let steps = 0; steps < MOST_STEPS && objective >= lowestObjective; steps++) {
    const misses = basis.map((f) => dot(probs, f));
    const step = newtonStep(probs, basis, misses, direction);
    if (!step) return null;
    const { size, longest } = combineInto(direction, basis, step, misses, logs);
    // Where the moments can be met only by emptying some rows, the misses vanish but the steps stay long.
    if (misses.every((miss) => Math.abs(miss) <= LARGEST_MISS)) return size < SAFE_STEP ? floored(probs) : null;

    const slope = step.reduce((sum, part, k) => sum + part * misses[k], 0);
    let length = longest;
    let mass = tiltInto(probs, logs, direction, length);
    while (length * size > SAFE_STEP && Math.log(mass) > -0.75 * length * slope) {
      mass = tiltInto(probs, logs, direction, (length /= 2));
    }
    objective += length * slope + Math.log(mass);
    settle(probs, logs, direction, length, mass);
    if (size < LAST_STEP) return floored(probs);
  }
  return null;
}

/**
 * Restates the moments as E f = 0, for uncorrelated f of variance 1 (Gram and Schmidt).
 * A moment that follows from those before it is dropped. Null if one contradicts them.
 */
function uncorrelated(prior: Float64Array, moments: readonly Moment[]): Float64Array[] | null {
  const basis: Float64Array[] = [];
  const means: number[] = [];
  const scratch = new Float64Array(prior.length);
  for (const { values, target } of moments) {
    // In units of its largest value, a quantity's square neither overflows nor vanishes.
    let unit = Math.abs(target) || Number.MIN_VALUE;
    for (let row = 0; row < values.length; row++) unit = Math.max(unit, Math.abs(values[row]));
    const f = new Float64Array(values.length);
    for (let row = 0; row < f.length; row++) f[row] = (values[row] - target) / unit;
    const negligible = REDUNDANT_SHARE * Math.sqrt(dot(weighed(prior, f, -target / unit, scratch), f, -target / unit));
    basis.forEach((other, k) => {
      const slope = dot(weighed(prior, other, means[k], scratch), f, dot(prior, f));
      for (let row = 0; row < f.length; row++) f[row] -= slope * other[row];
    });
    const mean = dot(prior, f);
    const deviation = Math.sqrt(dot(weighed(prior, f, mean, scratch), f, mean));
    if (deviation > negligible) {
      for (let row = 0; row < f.length; row++) f[row] /= deviation;
      basis.push(f);
      means.push(mean / deviation);
    } else if (Math.abs(mean) > negligible) return null;
  }
  return basis;
}

/** Solves Cov(f) · step = −misses. Undefined if the probabilities have collapsed onto too few rows. */
function newtonStep(
  probs: Float64Array,
  basis: readonly Float64Array[],
  misses: readonly number[],
  scratch: Float64Array,
): number[] | undefined {
  const size = basis.length;
  const covariances = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    weighed(probs, basis[j], misses[j], scratch);
    for (let k = 0; k <= j; k++) covariances[j * size + k] = dot(scratch, basis[k], misses[k]);
    covariances[j * size + j] *= 1 + 64 * Number.EPSILON;
  }
  const factor = cholesky(covariances, size);
  if (!factor) return undefined;
  const step = misses.map((miss) => -miss);
  for (let j = 0; j < size; j++) {
    for (let k = 0; k < j; k++) step[j] -= factor[j * size + k] * step[k];
    step[j] /= factor[j * size + j];
  }
  for (let j = size - 1; j >= 0; j--) {
    for (let k = j + 1; k < size; k++) step[j] -= factor[k * size + j] * step[k];
    step[j] /= factor[j * size + j];
  }
  return step.every(Number.isFinite) ? step : undefined;
}

/** Writes each row's change of log-probability. Gives the largest in size, and the share of the step that may be taken. */
function combineInto(
  direction: Float64Array,
  basis: readonly Float64Array[],
  step: readonly number[],
  misses: readonly number[],
  logs: Float64Array,
): { size: number; longest: number } {
  direction.fill(0);
  for (let k = 0; k < basis.length; k++) {
    const [f, part, miss] = [basis[k], step[k], misses[k]];
    for (let row = 0; row < f.length; row++) direction[row] += part * (f[row] - miss);
  }
  let size = 0;
  let longest = 1;
  for (let row = 0; row < direction.length; row++) {
    const change = direction[row];
    if (Math.abs(change) > size) size = Math.abs(change);
    if (logs[row] + longest * change > HIGHEST_LOG) longest = (HIGHEST_LOG - logs[row]) / change;
  }
  return { size, longest };
}

/** Writes e^(log + length · direction) for each row, and gives their sum. */
function tiltInto(masses: Float64Array, logs: Float64Array, direction: Float64Array, length: number): number {
  const sum = new Sum();
  for (let row = 0; row < logs.length; row++) sum.add((masses[row] = Math.exp(logs[row] + length * direction[row])));
  return sum.value;
}

/** Takes the step that `tiltInto` tried, and scales the probabilities to 1. */
function settle(masses: Float64Array, logs: Float64Array, direction: Float64Array, length: number, sum: number): void {
  const logSum = Math.log(sum);
  for (let row = 0; row < logs.length; row++) {
    masses[row] /= sum;
    logs[row] += length * direction[row] - logSum;
  }
}

function leastOf(values: Float64Array): number {
  let least = Infinity;
  for (let row = 0; row < values.length; row++) if (values[row] < least) least = values[row];
  return least;
}

function logsOf(probs: Float64Array): Float64Array {
  const logs = new Float64Array(probs.length);
  for (let row = 0; row < logs.length; row++) {
    logs[row] = row > 0 && probs[row] === probs[row - 1] ? logs[row - 1] : Math.log(probs[row]);
  }
  return logs;
}

function floored(probs: Float64Array): Float64Array {
  for (let row = 0; row < probs.length; row++) if (probs[row] < LEAST_PROBABILITY) probs[row] = LEAST_PROBABILITY;
  return probs;
}

/** p (f − centre), row by row. */
function weighed(probs: Float64Array, f: Float64Array, centre: number, into: Float64Array): Float64Array {
  for (let row = 0; row < f.length; row++) into[row] = probs[row] * (f[row] - centre);
  return into;
}

/** Σ weight (f − centre). Short plain sums within a compensated one keep the speed of one and the digits of the other. */
function dot(weights: Float64Array, f: Float64Array, centre = 0): number {
  const sum = new Sum();
  for (let start = 0; start < f.length; start += SUM_BLOCK) {
    let part = 0;
    for (let row = start, end = Math.min(f.length, start + SUM_BLOCK); row < end; row++) {
      part += weights[row] * (f[row] - centre);
    }
    sum.add(part);
  }
  return sum.value;
}
