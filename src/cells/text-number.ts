export type DecimalMark = "." | ",";

/** A number stored as text, read under each decimal mark. NaN where that mark makes no sense of it. */
export interface Readings {
  readonly ".": number;
  readonly ",": number;
}

const PLAIN: Record<DecimalMark, RegExp> = {
  ".": /^-?\d+(?:\.\d+)?(?:[eE][+-]?\d{1,4})?$/,
  ",": /^-?\d+(?:,\d+)?(?:[eE][+-]?\d{1,4})?$/,
};
const MONEY = String.raw`(?:US|HK|NZ|[ACRS])\$|\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|INR|CAD|AUD|NZD|DKK|SEK|NOK|kr\.?|zł|Kč`;
const CURRENCY = new RegExp(`^(?:${MONEY})|(?:${MONEY})$`, "u");
const ANY_CURRENCY = new RegExp(MONEY, "u");
const DIGITS: Record<DecimalMark, RegExp> = {
  // Groups of three, or India's groups of two before the last three.
  ".": /^(\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\2\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?(?:e([+-]?\d{1,4}))?$/i,
  ",": /^(\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d*))?(?:e([+-]?\d{1,4}))?$/i,
};
const INVISIBLE = /\p{Cf}/gu;
const FULL_WIDTH = /[！-～]/g;
const LONGEST = 400;

export const hasCurrency = (text: string): boolean => ANY_CURRENCY.test(text);

/** The quick reading of a number as programs write it, with no ornament or thousands. Null for any other text. */
export function plainNumber(text: string, mark: DecimalMark): number | null {
  if (!PLAIN[mark].test(text)) return null;
  const value = Number(mark === "." ? text : text.replace(",", "."));
  return Number.isFinite(value) ? value + 0 : null;
}

/** Both readings of a text, or null if it is no number under either mark. */
export function readingsOf(text: string): Readings | null {
  if (text.length > LONGEST) return null;
  let rest = text
    .replace(INVISIBLE, "")
    .replace(FULL_WIDTH, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .replace(/[−–—]/g, "-")
    .trim();
  // Each ornament may appear once, in any order from the outside in.
  const strip = (pattern: RegExp, keep = ""): boolean => {
    const found = pattern.test(rest);
    if (found) rest = rest.replace(pattern, keep).trim();
    return found;
  };
  const currency = strip(CURRENCY);
  if (rest === "-") return { ".": 0, ",": 0 };
  const negative = strip(/^\((.*)\)$/, "$1") || strip(/^-/) || strip(/(\d)-$/, "$1");
  if (!negative) strip(/^\+/);
  const percent = !currency && !strip(CURRENCY) && strip(/%$/);

  const under = (mark: DecimalMark): number => {
    const [, whole = "", , fraction = "", exponent = ""] = DIGITS[mark].exec(rest) ?? [];
    // Scientific notation has no thousands, so "1,234E+05" has one meaning.
    if (whole + fraction === "" || (exponent && /\D/.test(whole))) return NaN;
    const value = Number(`${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) - (percent ? 2 : 0)}`);
    return Number.isFinite(value) ? (negative ? 0 - value : value) : NaN;
  };
  const readings = { ".": under("."), ",": under(",") };
  return Number.isNaN(readings["."]) && Number.isNaN(readings[","]) ? null : readings;
}

/** The decimal mark that a text proves: `"1,5"` proves the comma, while `"15"` and `"1,234"` prove nothing. */
export function markProvedBy(readings: Readings): DecimalMark | null {
  if (Number.isNaN(readings[","])) return ".";
  return Number.isNaN(readings["."]) ? "," : null;
}

/** The decimal mark that a table's text numbers prove, unless they prove both or neither. */
export function settledMark(cells: readonly unknown[]): DecimalMark | null {
  let settled: DecimalMark | null = null;
  for (const cell of cells) {
    const readings = typeof cell === "string" && /[.,．，]/.test(cell) ? readingsOf(cell) : null;
    const mark = readings && markProvedBy(readings);
    if (mark && settled && mark !== settled) return null;
    settled ??= mark;
  }
  return settled;
}

/**
 * A text's number. One with two meanings follows `mark`, which the table's other text numbers settle. Without a mark
 * `"1.234"` is a decimal, and `"1,234"` is `"ambiguous"`. Null if it is no number.
 */
export function readNumber(text: string, mark: DecimalMark | null = null): number | "ambiguous" | null {
  const plain = plainNumber(text, mark ?? ".");
  if (plain !== null) return plain;
  const readings = readingsOf(text);
  if (!readings) return null;
  const settled = markProvedBy(readings) ?? mark;
  if (settled) return readings[settled];
  return readings["."] === readings[","] || !text.includes(",") ? readings["."] : "ambiguous";
}
