import { InputError, shown } from "../../../engine/errors";
import type { Basis } from "../../../engine/reinsurance/treaty";
import { readEntry } from "../../parts/entry";

/** What a slip says, in the table's own units. A layer has a `limit` or an `exhaust`; either may be Infinity. */
export interface Terms {
  readonly basis: Basis;
  readonly attach: number;
  readonly limit?: number;
  readonly exhaust?: number;
  readonly share: number;
}

const QUOTA_SHARE = /^(.+?%)\s*(?:quota[ -]?share|qs)$/;
const SHARE = /^([\d.]+\s*%)\s*(?:of|part of|p\/o|po)\s+(?!(?:the )?mean)(.+)$/;
const OF_MEAN = /\s+of (?:the )?mean\b/g;
const EXCESS = /^(.+?)\s*(?:(?:in )?excess of|x\/?s|x(?![a-z]))\s*(.+)$/;
const BETWEEN = /^(?:from )?(.+?)\s+to\s+(.+)$/;
const LEVEL = /%|^1\s*in/;
const SCALED = /\d\s*(?:k|m|bn)\b/;

/** Spells thousands, millions and billions as `readEntry` does. */
function tidied(slip: string): string {
  return slip
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/(\d) ?(?:mn|mm|million)\b/g, "$1m")
    .replace(/(\d) ?(?:b|billion)\b/g, "$1bn");
}

/** Whether a slip says k, m or bn, and so needs to know what the table's amounts are in. */
export function isScaled(slip: string): boolean {
  return SCALED.test(tidied(slip));
}

function numberIn(text: string): number {
  if (/^(?:unlimited|unl\.?|∞)$/.test(text)) return Infinity;
  const value = readEntry(text) ?? NaN;
  if (value >= 0) return value;
  throw new InputError(`"${text}" is not an amount. Write it as in 10m xs 5m.`);
}

function shareIn(text: string): number {
  const share = numberIn(text);
  if (share > 0 && share <= 1) return share;
  throw new InputError(`A share is above 0% and at most 100%, not ${text}.`);
}

/**
 * Reads `10m xs 5m`, `50% of unlimited xs 5m`, `30% quota share`, `1 in 10 to 1 in 100` or `30% xs 120% of mean`.
 * `unit` is what 1 in the table stands for. An amount without k, m or bn is in the table's own units.
 */
export function readSlip(slip: string, unit: number): Terms {
  const text = tidied(slip);
  const quota = QUOTA_SHARE.exec(text);
  if (quota) return { basis: "amount", attach: 0, limit: Infinity, share: shareIn(quota[1]) };

  const [, share = "100%", rest = text] = SHARE.exec(text) ?? [];
  const layer = rest.replace(OF_MEAN, "");
  const excess = EXCESS.exec(layer);
  const [, from, to] = excess ? [layer, excess[2], excess[1]] : (BETWEEN.exec(layer) ?? []);
  if (!from || !to) throw new InputError("Write it as in 10m xs 5m, or 1 in 10 to 1 in 100.");
  const [attach, upper] = [from, to].map((part) =>
    Number((numberIn(part) / (SCALED.test(part) ? unit : 1)).toPrecision(15)),
  );
  const parts = upper === Infinity ? [from] : [from, to];
  const basis = layer !== rest ? "mean" : parts.some((part) => LEVEL.test(part)) ? "quantile" : "amount";

  if (basis === "mean" && !parts.every((part) => part.endsWith("%")))
    throw new InputError("Give both as percentages, as in 30% xs 120% of mean.");
  if (basis === "quantile") {
    if (excess && upper < Infinity)
      throw new InputError("For levels, write 90% to 99%. For a stop loss, write 30% xs 120% of mean.");
    if (!parts.every((part) => LEVEL.test(part) && numberIn(part) > 0 && numberIn(part) < 1))
      throw new InputError("Give two levels below 100%, as in 90% to 99%, or two amounts.");
  }
  // "10 xs 5m" may mean 10m, and would otherwise be a layer of 10.
  if (SCALED.test(layer) && parts.some((part) => !SCALED.test(part) && numberIn(part) > 0 && numberIn(part) < 1000))
    throw new InputError("Put k, m or bn after both amounts, or after neither.");
  if (attach === Infinity || upper <= (excess ? 0 : attach)) throw new InputError("This leaves no cover.");
  const hasLimit = excess && basis !== "quantile";
  return { basis, attach, ...(hasLimit ? { limit: upper } : { exhaust: upper }), share: shareIn(share) };
}

const inFull = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 15 });
const percentage = (value: number): string => `${inFull(100 * value)}%`;

/** The slip that `readSlip` reads as these terms. */
export function writeSlip({ basis, attach, limit, exhaust = Infinity, share }: Terms, unit: number): string {
  if (basis === "amount" && attach === 0 && limit === Infinity) return `${percentage(share)} quota share`;
  const suffix = { 1e3: "k", 1e6: "m", 1e9: "bn" }[unit] ?? "";
  const point = (value: number): string =>
    value === Infinity ? "unlimited" : basis === "amount" ? inFull(value) + suffix : percentage(value);
  const layer = limit === undefined ? `${point(attach)} to ${point(exhaust)}` : `${point(limit)} xs ${point(attach)}`;
  return `${share === 1 ? "" : `${percentage(share)} of `}${layer}${basis === "mean" ? " of mean" : ""}`;
}

/** The terms in plain words, in the table's own units, to show that the slip was understood. */
export function inWords({ basis, attach, limit, exhaust = attach + limit!, share }: Terms): string {
  const point = (value: number): string =>
    ({
      amount: inFull(value),
      quantile: `its 1 in ${shown(1 / (1 - value), 4)} level`,
      mean: `${percentage(value)} of its mean`,
    })[basis];
  const part = exhaust === Infinity ? `above ${point(attach)}` : `between ${point(attach)} and ${point(exhaust)}`;
  return `Pays ${share === 1 ? "" : `${percentage(share)} of `}the part of each scenario's loss ${part}.`;
}
