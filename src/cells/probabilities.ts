import { InputError, shown } from "../engine/errors";
import { arg, type Fault, opt, say } from "../engine/faults";
import { sumOf } from "../engine/numerics/sum";
import { pick } from "../engine/scenarios/table";
import type { Alignment } from "./alignment";
import type { Options } from "./options";
import { checkNotNegative, checkOneColumn, type Range } from "./range";

/** How far from 1 probabilities may add up, and still be scaled without being asked. */
const SHORTFALL = 0.001;
const PROBABILITY_ROUNDING = 1e-12;

/** A probability for each row of data, and last that of a scenario without loss. Together they add to 1. */
export function readProbabilities(range: Range, { dataRows }: Alignment, options: Options): Float64Array {
  checkOneColumn(range);
  checkNotNegative(range);
  const probs = new Float64Array(dataRows + 1);
  probs.set(range.table.values.subarray(0, dataRows));
  const sum = sumOf(probs);
  const refuse = (advice: Pick<Fault, "remedies" | "settlements">): never => {
    const cause = `the probabilities add to ${shown(sum)}, not 1.`;
    throw new InputError({ code: "probability-sum", place: arg(range.argument), cause, ...advice });
  };
  if (options.has("zerorest") && sum < 1 - PROBABILITY_ROUNDING) {
    probs[dataRows] = 1 - sum;
    return probs;
  }
  if (!(sum > 0 && sum < Infinity)) refuse({ remedies: ["Give at least one scenario a probability."] });
  if (!options.has("rescale") && Math.abs(sum - 1) > SHORTFALL + PROBABILITY_ROUNDING) {
    const weights = { option: "rescale", when: "they are weights" };
    if (sum > 1) refuse({ remedies: [say`${opt("zerorest")} needs a sum below 1.`], settlements: [weights] });
    refuse({ settlements: [weights, { option: "zerorest", when: "the rest is a scenario without loss" }] });
  }
  for (let row = 0; row < dataRows; row++) probs[row] /= sum;
  return probs;
}

/** Keeps the rows that have a positive probability. */
export function whereProbable(dataRows: number, probs: Float64Array): Alignment {
  const kept = new Uint32Array(dataRows + 1);
  let count = 0;
  for (let row = 0; row <= dataRows; row++) if (probs[row] > 0) kept[count++] = row;
  return { dataRows, kept: count === dataRows && probs[dataRows] === 0 ? null : kept.subarray(0, count) };
}

export function keptProbabilities(probs: Float64Array, { dataRows, kept }: Alignment): Float64Array {
  return kept ? pick(probs, kept) : probs.subarray(0, dataRows);
}

/** Null if they are all equal, so that such a table gives the very numbers of one without probabilities. */
export function unlessEqual(probs: Float64Array): Float64Array | null {
  return probs.every((p) => Math.abs(p - probs[0]) <= PROBABILITY_ROUNDING * probs[0]) ? null : probs;
}
