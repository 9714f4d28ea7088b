// What a measure costs, in whole sorts: the time to rank every total and weigh it under Wang's distortion.
import { WIDEST_TAIL } from "../scenarios/ranking";
import type { Measure } from "./definition";

const WHOLE_RANKING = 0.7;
/** Picking out a tail takes a few passes over every total, however thin it is. */
const FINDING_A_TAIL = 0.06;
const PLAIN_WEIGHING = 0.3;

/** The share of the rows that the measure looks at, once they are ranked. */
export const shareWeighed = ({ hints }: Measure): number => hints?.reach ?? 1;

export function rankingEffort({ hints: { reach } = {} }: Measure): number {
  if (reach === undefined) return 0;
  return reach > WIDEST_TAIL ? WHOLE_RANKING : FINDING_A_TAIL + 1.5 * WHOLE_RANKING * reach;
}

export function weighingEffort(measure: Measure): number {
  return measure.hints?.effort ?? PLAIN_WEIGHING * shareWeighed(measure);
}

/** The measure's value for a total that has yet to be ranked. */
export const valueEffort = (measure: Measure): number => rankingEffort(measure) + weighingEffort(measure);
