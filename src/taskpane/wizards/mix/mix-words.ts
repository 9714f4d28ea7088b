import { amountFormat, percent } from "../../parts/numbers";
import type { MixFigures } from "./mix-figures";

export const QUOTA_SHARE_WARNING =
  "Scaling assumes quota-share growth: the same business at the same margin, with every loss in proportion.";

/** A change below this share of today's figure is the search's tolerance. */
export const NO_CHANGE_SHARE = 1e-6;

/** The finding in a sentence: what changes for the book, and the units that grow and shrink most. */
export function mixFinding({ today, best, scales, report }: MixFigures): string {
  const changes = (["profit", "capital"] as const).map((what) => {
    const [from, to] = [today[what], best[what]];
    const amount = amountFormat([from, to]);
    if (Math.abs(to - from) <= NO_CHANGE_SHARE * Math.abs(from))
      return { isSame: true, text: `keeps ${what} at ${amount(from)}` };
    const share = from > 0 ? ` by ${percent(Math.abs(to / from - 1))},` : "";
    return {
      isSame: false,
      text: `${to > from ? "raises" : "lowers"} ${what}${share} from ${amount(from)} to ${amount(to)}`,
    };
  });
  if (changes.every(({ isSame }) => isSame)) return "No mix within these bounds and limits does better than today's.";
  const profits = report.amounts("Profit");
  const most = (side: number, verb: string): string[] => {
    const moved = [...scales.keys()].filter((k) => side * (scales[k] - 1) > NO_CHANGE_SHARE);
    // Of two units that move alike, the one with more profit is named.
    const weight = (k: number): number =>
      Math.abs(scales[k] - 1) + NO_CHANGE_SHARE * Math.abs(profits[k] / (best.profit || 1));
    return moved
      .sort((a, b) => weight(b) - weight(a))
      .slice(0, 1)
      .map((k) => `${verb} ${report.names[k]}`);
  };
  const moves = [...most(1, "grows"), ...most(-1, "shrinks")];
  const [first, second] = changes.sort((a, b) => Number(a.isSame) - Number(b.isSame)).map(({ text }) => text);
  return `The best mix ${first}, and ${second}.${moves.length > 0 ? ` Above all, it ${moves.join(" and ")}.` : ""}`;
}

export function priceSentence({ price }: MixFigures): string {
  if (price === null) return "This is the safest mix allowed. From here, the first extra capital earns without limit.";
  if (price === 0) return "Capital does not bind: more of it would earn nothing within these bounds and limits.";
  return `Capital binds, at a price of ${percent(price)}: what a little more of it would earn.`;
}

/** Undefined where there is no gain to test. It is a warning if under half of the gain survives. */
export function survivalNotice({
  gain,
  unseenGain,
  today,
  settings,
}: MixFigures): { isWarning: boolean; text: string } | undefined {
  if (gain <= NO_CHANGE_SHARE * Math.abs(settings.isLeastRisk ? today.capital : today.profit)) return undefined;
  if (unseenGain === null)
    return { isWarning: true, text: "The gain could not be tested on rows that were not used to find it." };
  const amount = amountFormat([gain, unseenGain]);
  const kept = unseenGain > 0 ? `${amount(unseenGain)} (${percent(unseenGain / gain)})` : "nothing";
  const text = `Of the gain of ${amount(gain)}, ${kept} survives on rows that were not used to find it.`;
  const isWarning = unseenGain < gain / 2;
  return {
    isWarning,
    text: isWarning
      ? `${text} If the rows are a sample, the mix is fitted to its luck: use more, or narrower bounds.`
      : text,
  };
}
