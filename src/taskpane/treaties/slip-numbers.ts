import { type DecimalMark, readingsOf, settledMark } from "../../cells/text-number";
import { InputError } from "../../engine/errors";

const CURRENCY =
  /(?:\b(?:us|hk|nz|[acrs]))?\p{Sc}|(?<![a-z])(?:usd|eur|gbp|chf|jpy|cny|inr|cad|aud|nzd|dkk|sek|nok|zar|sgd|hkd|brl|mxn|pln)(?![a-z])/gu;
const SIGNS: Record<string, string> = { us$: "usd", $: "usd", "€": "eur", "£": "gbp", "¥": "jpy" };
const SCALES: Record<string, number> = { k: 1e3, m: 1e6, bn: 1e9 };
const SCALED = /\d(k|m|bn)(?![a-wyz])/;
/** Beside an amount in millions, a bare number below this has probably lost its m. */
const LEAST_BARE_AMOUNT = 1000;

/** Digits with their marks, as a pattern for other patterns to hold. */
export const DIGITS = String.raw`(?:\d[\d.,'’]*\d|\.?\d+)`;

/** Lower case, with no currency, one spelling of each scale, and no space within an amount. */
export function tidiedSlip(slip: string): string {
  const text = slip.toLowerCase();
  const currencies = new Set(text.match(CURRENCY)?.map((sign) => SIGNS[sign] ?? sign));
  if (currencies.size > 1) throw new InputError("Give every amount in one currency: that of the losses.");
  return text
    .replace(CURRENCY, " ")
    .replace(/\s+/g, " ")
    .replace(/(\d) (?=\d{3}\b(?! ?%))/g, "$1'")
    .replace(/(\d) ?(?:m|mn|mm|mio\.?|millions?)(?![a-z])/g, "$1m")
    .replace(/(\d) ?(?:b|bn|billions?)\b/g, "$1bn")
    .replace(/(\d) ?(?:k|thousands?)\b/g, "$1k")
    .replace(/ ([%,;])/g, "$1")
    .trim();
}

/** Whether a slip says k, m or bn, and so needs to know what the table's amounts are in. */
export function isScaled(slip: string): boolean {
  return /\d\s*(?:k|m|mn|mm|mio|b|bn|thousands?|[mb]illions?)(?![a-wyz])/i.test(slip);
}

/** Reads the numbers of one tidied slip, which between them settle whether a point marks decimals or thousands. */
export class SlipNumbers {
  private readonly mark: DecimalMark | null;

  /** `unit` is what 1 in the table stands for. */
  constructor(
    private readonly slip: string,
    private readonly unit: number,
  ) {
    this.mark = settledMark(slip.match(new RegExp(DIGITS, "g")) ?? []);
  }

  /** An amount in the table's own units, which is what one without k, m or bn is in already. */
  amount(text: string): number {
    if (/^(?:unlimited|unl\.?|∞)$/.test(text)) return Infinity;
    if (/^(?:nil|zero|ground[ -]up)$/.test(text)) return 0;
    const [, digits = text, scale = ""] = /^(.*\d)(k|m|bn)$/.exec(text) ?? [];
    if (scale) return Number(((this.plain(digits, ".") * SCALES[scale]) / this.unit).toPrecision(15));
    const value = this.plain(digits, null);
    if (value > 0 && value < LEAST_BARE_AMOUNT && SCALED.test(this.slip))
      throw new InputError(`${text} has no k, m or bn. Put one after both amounts and every other, or after none.`);
    return value;
  }

  /** `37.5%` as 0.375. */
  fraction(text: string): number {
    return Number((this.plain(text.replace(/%$/, ""), ".") / 100).toPrecision(15));
  }

  /** `99%` or `1 in 100`. */
  level(text: string): number {
    const [, years] = /^1 ?in ?(.+?)(?: years?)?$/.exec(text) ?? [];
    // Nobody gives a return period to three decimals.
    return years ? 1 - 1 / this.plain(years, years.includes(".") ? "," : ".") : this.fraction(text);
  }

  /** `usual` is the decimal mark to assume where neither the number nor the rest of the slip shows it. */
  private plain(text: string, usual: DecimalMark | null): number {
    const readings = new RegExp(`^${DIGITS}$`).test(text) ? readingsOf(text) : null;
    if (!readings) throw new InputError(`"${text}" is not an amount. Write it as in 10m xs 5m.`);
    const { ".": point, ",": comma } = readings;
    if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) return Number.isNaN(point) ? comma : point;
    const mark = this.mark ?? usual ?? (text.includes(",") ? "." : null);
    if (mark) return readings[mark];
    throw new InputError(`The point in ${text} could mark thousands or decimals. Write ${comma} or ${text}0.`);
  }
}
