import { shown } from "../../engine/errors";
import type { SlipTerms } from "./slip";

const SUFFIXES: Record<number, string> = { 1e3: "k", 1e6: "m", 1e9: "bn" };

/** Fewer digits than a double holds, so that 0.1 + 0.2 reads 0.3. */
const inFull = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 14 });
const percentage = (value: number): string => `${inFull(100 * value)}%`;
const listed = (parts: readonly string[]): string => new Intl.ListFormat("en-GB").format(parts);

/** `1 in 30`, if a return period with few digits is this very level. */
export function returnPeriodOf(level: number): string | undefined {
  const years = Number((1 / (1 - level)).toPrecision(9));
  return 1 - 1 / years === level && Number.isInteger(100 * years) ? `1 in ${years}` : undefined;
}

export function isQuotaShareSlip({ basis, attach, limit, exhaust, per }: SlipTerms): boolean {
  return basis === "amount" && attach === 0 && (limit ?? exhaust) === Infinity && per !== "event";
}

function reinstatementsIn({ reinstatements: count, rates = [0] }: SlipTerms): string | undefined {
  if (count === undefined) return undefined;
  const noun = count === 1 ? "reinstatement" : "reinstatements";
  if (count === 0) return `no ${noun}`;
  const number = count === Infinity ? "unlimited" : String(count);
  if (rates.every((rate) => rate === 0)) return `${number} free ${noun}`;
  return `${number} ${noun} at ${rates.map(percentage).join(" then ")}`;
}

/** The slip that `readSlip` reads as these terms. */
export function writeSlip(terms: SlipTerms, unit: number): string {
  const { basis, attach, limit, exhaust = Infinity, share, per, asPeriods } = terms;
  const suffix = SUFFIXES[unit] ?? "";
  // Three decimals could be taken for thousands.
  const amount = (value: number): string =>
    suffix ? inFull(value) + suffix : inFull(value).replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0");
  const point = (value: number): string => {
    if (value === Infinity) return "unlimited";
    return basis === "amount" ? amount(value) : ((asPeriods ? returnPeriodOf(value) : undefined) ?? percentage(value));
  };
  const clause = (label: string, value = 0): string | false => value > 0 && `${label} ${amount(value)}`;
  const width = limit === undefined ? `${point(attach)} to ${point(exhaust)}` : `${point(limit)} xs ${point(attach)}`;
  const layer = [share < 1 && `${percentage(share)} of`, width, basis === "mean" && "of mean", per && `per ${per}`];
  return [
    isQuotaShareSlip(terms) ? `${percentage(share)} quota share` : layer.filter(Boolean).join(" "),
    clause("franchise", terms.franchise),
    clause("AAD", terms.aggDeductible),
    clause("annual limit", terms.aggLimit),
    reinstatementsIn(terms),
    clause("premium", terms.premium),
  ]
    .filter(Boolean)
    .join(", ");
}

function coverInWords(terms: SlipTerms): string {
  const { basis, attach, limit, exhaust = attach + limit!, share, per } = terms;
  const subject = per ? `each ${per}'s loss` : "each scenario's loss";
  if (isQuotaShareSlip(terms)) return `Pays ${percentage(share)} of ${subject}.`;
  const point = (value: number): string =>
    ({
      amount: inFull(value),
      quantile: `${per === "event" ? "the" : "its"} 1 in ${shown(1 / (1 - value), 4)} ${per === "event" ? "occurrence" : "level"}`,
      mean: `${percentage(value)} of its mean`,
    })[basis];
  const part = exhaust === Infinity ? `above ${point(attach)}` : `between ${point(attach)} and ${point(exhaust)}`;
  return `Pays ${share === 1 ? "" : `${percentage(share)} of `}the part of ${subject} ${part}.`;
}

function reinstatementsInWords({ reinstatements: count, rates = [0], limit, exhaust }: SlipTerms): string | false {
  if (count === undefined) return false;
  if ((limit ?? exhaust) === Infinity) return "With no limit, there is nothing to reinstate.";
  if (count === 0) return "The limit is not reinstated.";
  const times = count === Infinity ? "without end" : (["once", "twice"][count - 1] ?? `${count} times`);
  const isFree = rates.every((rate) => rate === 0);
  return `The limit is reinstated ${times}, ${isFree ? "free" : `pro rata at ${listed(rates.map(percentage))} of the premium`}.`;
}

/** The terms in plain words, in the table's own units, to show that the slip was understood. */
export function slipInWords(terms: SlipTerms): string {
  const { franchise = 0, aggDeductible = 0, aggLimit = 0, premium = 0, share } = terms;
  const whole = share < 1 ? ", for 100%" : "";
  return [
    coverInWords(terms),
    franchise > 0 && `An event below ${inFull(franchise)} recovers nothing.`,
    aggDeductible > 0 && `We keep the layer's first ${inFull(aggDeductible)} each year${whole}.`,
    aggLimit > 0 && `It pays at most ${inFull(aggLimit)} a year${whole}.`,
    reinstatementsInWords(terms),
    premium > 0 &&
      (share < 1
        ? `The premium is ${inFull(premium)} for 100%, so we pay ${inFull(share * premium)}.`
        : `We pay a premium of ${inFull(premium)}.`),
  ]
    .filter(Boolean)
    .join(" ");
}
