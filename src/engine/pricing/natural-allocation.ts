import type { Distortion } from "../measures/definition";
import { distortedExceedance } from "../measures/distorted";
import type { Portfolio } from "../scenarios/portfolio";
import { shareWithinGroups } from "../scenarios/weights";
import type { Book } from "./book";

/** This near to S = 1, a layer's capital and margin are both lost in rounding, and their limiting ratio is used. */
const NEARLY_CERTAIN = 1e-9;
/** A g that is nearer than this to the diagonal leaves capital to be shared by rounding errors. */
const LEAST_LOAD = 1e-10;
/** A margin or capital within this share of the unit's loss is rounding error. */
const NEGLIGIBLE_SHARE_OF_LOSS = 1e-14;

/** Each unit's part of the book's figures. The premium is the loss plus the margin. */
export interface Price {
  readonly loss: Float64Array;
  readonly margin: Float64Array;
  readonly capital: Float64Array;
}

/** Whether a concave g lies above the diagonal. If it does anywhere, it does everywhere between 0 and 1. */
export function earnsMargin({ g }: Distortion): boolean {
  return g(0.5) - 0.5 > LEAST_LOAD;
}

/**
 * Mildenhall and Major's natural allocation, for a concave distortion that earns a margin. Summing over layers first
 * turns each figure into a weight for each tie group, so the table is read only three times.
 */
export function naturalAllocation(portfolio: Portfolio, book: Book, distortion: Distortion, lifted: boolean): Price {
  const { ranking, probabilities, firstPositive, assets, mostPaid } = book;
  const { groups, levels } = ranking;
  const distorted = distortedExceedance(distortion, ranking);
  const loads = groupLoads(book, distorted, lifted);
  const leverage = capitalPerLoad(book, distorted, distortion.slopeAtOne);
  const loss = new Float64Array(groups);
  const margin = new Float64Array(groups);
  const capital = new Float64Array(groups);
  for (let k = 0; k < groups; k++) {
    loss[k] = probabilities[k] * book.recovery(k);
    margin[k] = loads[k] * book.recovery(k);
    if (k >= firstPositive) capital[k] = loads[k] * leverage[k];
  }
  // Assets above the largest total earn no margin, and are shared as that total is.
  if (assets > mostPaid) capital[groups - 1] += (assets - mostPaid) / levels[groups - 1];

  const allocate = (weights: Float64Array): Float64Array =>
    portfolio.allocate(shareWithinGroups(book.total, ranking, weights));
  const losses = allocate(loss);
  // A riskless unit has no margin and no capital. Left as rounding errors, their ratio would show as a return.
  const cleaned = (amount: number, j: number): number =>
    Math.abs(amount) <= NEGLIGIBLE_SHARE_OF_LOSS * Math.abs(losses[j]) ? 0 : amount;
  return { loss: losses, margin: allocate(margin).map(cleaned), capital: allocate(capital).map(cleaned) };
}

/** Each group's distorted probability less its own. The linear allocation spreads that of default by probability. */
function groupLoads(book: Book, distorted: Float64Array, lifted: boolean): Float64Array {
  const { exceedance, groups } = book.ranking;
  const pooledFrom = lifted ? groups : book.firstInDefault;
  const loads = new Float64Array(groups);
  for (let k = 0; k < pooledFrom; k++) loads[k] = distorted[k] - exceedance[k] - (distorted[k + 1] - exceedance[k + 1]);
  const pooled = distorted[pooledFrom] - exceedance[pooledFrom];
  for (let k = pooledFrom; k < groups; k++) loads[k] = pooled * (book.probabilities[k] / exceedance[pooledFrom]);
  return loads;
}

/** In a layer, every unit's capital is its margin times (1 − g(S)) / (g(S) − S). This is the mean up to each total. */
function capitalPerLoad(book: Book, distorted: Float64Array, slopeAtOne: number): Float64Array {
  const { exceedance, groups, levels } = book.ranking;
  const limit = slopeAtOne / (1 - slopeAtOne);
  const means = new Float64Array(groups);
  for (let k = book.firstPositive, mean = 0; k < groups; k++) {
    const margin = distorted[k] - exceedance[k];
    const ratio = 1 - exceedance[k] >= NEARLY_CERTAIN && margin > 0 ? (1 - distorted[k]) / margin : limit;
    const width = book.paid[k] - (k > 0 ? book.paid[k - 1] : 0);
    // Amounts enter only as ratios, so that the largest cannot overflow.
    if (k > 0) mean *= levels[k - 1] / levels[k];
    means[k] = mean += ratio * (width / levels[k]);
  }
  return means;
}
