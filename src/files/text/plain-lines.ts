import { FIELD, type PlainNumbers } from "../rows";

// Literals, so that the compiler folds them into the loop.
const LF = 10;
const CR = 13;
const SPACE = 32;
const QUOTE = 34;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const LETTER_T = 84;
const LETTER_E = 101;
const LOWER_CASE = 32;
const NO_BYTE = -1;
const { code: CODE, digits: DIGITS, blank: BLANK } = FIELD;

/** Every power of ten that a double holds exactly. */
const TENS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const ONE_BYTE_EACH = new TextDecoder("latin1");

/**
 * Reads lines of plain numbers straight from their bytes, several times as fast as by splitting them into strings. It
 * stops at the first line that has anything else, which the general parser must then take.
 */
export class PlainLineReader {
  readonly values: Float64Array;
  /** Where the last call stopped. */
  end = 0;
  private textOf: Uint8Array | null = null;
  private text = "";

  constructor(
    private readonly separator: number,
    private readonly fields: Uint8Array,
    mostCells: number,
  ) {
    this.values = new Float64Array(Math.max(mostCells, fields.length));
  }

  /** `bytes` ends with a line end. Returns how many lines were read into `values`. */
  read(bytes: Uint8Array, from: number, { mark: markText, avoidsDoubt }: PlainNumbers): number {
    const { separator, fields, values } = this;
    const mark = markText === null || markText.charCodeAt(0) === separator ? NO_BYTE : markText.charCodeAt(0);
    const width = fields.length;
    let rows = 0;
    let end = from;
    lines: for (let out = 0; end < bytes.length && out + width <= values.length; out += width) {
      let at = end;
      let byte = bytes[at];
      for (let field = 0; field < width; field++) {
        const kind = fields[field];
        while (byte === SPACE) byte = bytes[++at];
        const isQuoted = byte === QUOTE;
        if (isQuoted) byte = bytes[++at];
        const start = at;
        if (kind <= CODE) {
          const isNegative = byte === MINUS;
          if (isNegative) byte = bytes[++at];
          const first = at;
          let digits = 0;
          for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
          const whole = at - first;
          if (whole === 0) break lines;
          let power = 0;
          if (kind === CODE) {
            if (whole > 1 && bytes[first] === ZERO) break lines;
          } else {
            if (byte === mark) {
              const point = ++at;
              for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at])
                digits = digits * 10 + (byte - ZERO);
              power = point - at;
              if (power === 0 || (avoidsDoubt && power === -3 && whole <= 3 && bytes[first] !== ZERO)) break lines;
            }
            if ((byte | LOWER_CASE) === LETTER_E) {
              byte = bytes[++at];
              const sign = byte === MINUS ? -1 : 1;
              if (byte === MINUS || byte === PLUS) byte = bytes[++at];
              const figures = at;
              let exponent = 0;
              for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
              if (at === figures || at - figures > 3) break lines;
              power += sign * exponent;
            }
          }
          // With exact digits and an exact power of ten, one operation rounds correctly (Clinger 1990).
          let value: number;
          if (digits <= Number.MAX_SAFE_INTEGER && power >= -22 && power <= 22) {
            value = power < 0 ? digits / TENS[-power] : digits * TENS[power];
          } else {
            value = this.longNumber(bytes, first, at, markText);
            if (value === Infinity) break lines;
          }
          values[out + field] = isNegative ? 0 - value : value;
        } else {
          const stop = isQuoted ? QUOTE : separator;
          for (; byte !== stop && byte !== LF && byte !== CR; byte = bytes[++at]) {
            const isOfDate = (byte >= MINUS && byte <= COLON) || (at > start && (byte === SPACE || byte === LETTER_T));
            if (byte === QUOTE || kind === BLANK || (kind === DIGITS && !isOfDate)) break lines;
            // Between runs of spaces, a tab separates too.
            if (byte < SPACE && separator === SPACE) break lines;
          }
          if (at === start && (kind === DIGITS || (separator === SPACE && !isQuoted))) break lines;
        }
        if (isQuoted) {
          if (byte !== QUOTE) break lines;
          byte = bytes[++at];
        }
        if (field < width - 1) {
          if (byte !== separator) break lines;
          byte = bytes[++at];
        }
      }
      while (byte === SPACE) byte = bytes[++at];
      if (byte === CR && at + 1 < bytes.length) byte = bytes[++at];
      if (byte !== LF) break;
      end = at + 1;
      rows++;
    }
    this.end = end;
    return rows;
  }

  private longNumber(bytes: Uint8Array, from: number, to: number, mark: string | null): number {
    if (this.textOf !== bytes) [this.textOf, this.text] = [bytes, ONE_BYTE_EACH.decode(bytes)];
    const text = this.text.slice(from, to);
    return Number(mark === "," ? text.replace(",", ".") : text);
  }
}
