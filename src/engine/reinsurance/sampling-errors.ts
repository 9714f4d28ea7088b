import { bootstrapErrors } from "../analysis/standard-errors";
import type { Distortion } from "../measures/definition";
import { distorted } from "../measures/distorted";
import { sumOf } from "../numerics/sum";
import type { Portfolio } from "../scenarios/portfolio";
import { addUp } from "./add-up";
import { cede } from "./cession";
import { allocateNet } from "./net";
import type { Treaty } from "./treaty";
import { Valuation } from "./valuation";

export const CESSION_SAMPLES = 200;

/**
 * The sampling errors of the ceded and of the net allocation: each unit's, and last that of their sum. Every sample
 * sets its own attachments and gradients, since their noise is much of the error.
 */
export function cessionErrors(
  portfolio: Portfolio,
  treaties: readonly Treaty[],
  distortion: Distortion,
  onProgress?: (done: number) => void,
): [ceded: number[], net: number[]] {
  const measure = distorted(distortion);
  let done = 0;
  const figuresOf = (sample: Portfolio): number[] => {
    onProgress?.(done++ / CESSION_SAMPLES);
    const cessions = cede(sample, treaties);
    const valuation = new Valuation(sample, distortion);
    const ceded = addUp(cessions.map((cession) => valuation.termsOf(cession)).flatMap(({ e1, e2 }) => [e1, e2]));
    return [ceded, allocateNet(sample, cessions, measure)].flatMap((parts) => [...parts, sumOf(parts)]);
  };
  const errors = bootstrapErrors(portfolio, figuresOf, CESSION_SAMPLES);
  return [errors.slice(0, portfolio.units + 1), errors.slice(portfolio.units + 1)];
}
