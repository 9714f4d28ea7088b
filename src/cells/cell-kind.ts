import { type Cell, isErrorText } from "./cell";
import { isWording } from "./header";
import { plainNumber, readingsOf } from "./text-number";

/** `missing` stands where a number should be, as `#N/A` does. An `unread amount` is text such as `12.5m` or `=B2*2`. */
export type CellKind = "blank" | "number" | "missing" | "unread amount" | "label";

const MISSING = /^(?:n\/?a|n\.a\.?|nan|null|none|nil|[+-]?inf(?:inity)?|\\N|<na>|[.?]|#+|#\S+[!?]|#NV|Err:\d+)$/i;
const DOTTED_DATE = /^\d{1,4}\. ?\d\d?\. ?\d{1,4}\.?$/;
const IN_THOUSANDS = /^\D*000s?\W*$/;
const AMOUNT =
  /^=|^[^\p{L}\d#]{0,3}\d[\d.,'’\s]{0,30}(?:[a-zł]{1,8}\.?|e[+-]?\d+)?[^\p{L}\d]{0,3}$|^\D{1,5}\d[\d\s]{0,20}[.,][\d.,]{1,20}\D{0,3}$/iu;

export function kindOf(cell: Cell | undefined): CellKind {
  if (typeof cell === "number") return "number";
  if (typeof cell === "boolean") return "label";
  const text = cell?.trim();
  if (!text) return "blank";
  if (!text.endsWith("000") && plainNumber(text, ".") !== null) return "number";
  if (readingsOf(text)) return isWording(text) ? "label" : "number";
  if (isErrorText(text) || MISSING.test(text)) return "missing";
  return AMOUNT.test(text) && !DOTTED_DATE.test(text) && !IN_THOUSANDS.test(text) ? "unread amount" : "label";
}
