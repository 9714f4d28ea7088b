import type { Cell } from "../../cells/cell";
import { readNumber } from "../../cells/text-number";

const SCALES: Record<string, number> = { k: 1e3, m: 1e6, bn: 1e9 };

/** Reads what people type: `1,250`, `99.5%`, `1 in 200` or `2.5m`. Null if it is blank, and NaN if it is no number. */
export function readEntry(text: string): number | null {
  const entry = text.trim().toLowerCase();
  if (entry === "") return null;
  const read = (digits: string): number => (/\d/.test(digits) ? Number(readNumber(digits, ".") ?? NaN) : NaN);
  // A percent cell adds its sign to whatever is typed there.
  const period = /^1\s*in\s*(.+?)%?$/.exec(entry);
  if (period) return read(period[1]) > 1 ? 1 - 1 / read(period[1]) : NaN;
  const scaled = /^(.*\d)\s*(k|m|bn)$/.exec(entry);
  return scaled ? Number((read(scaled[1]) * SCALES[scaled[2]]).toPrecision(15)) : read(text.trim());
}

/** As `readEntry`, for a cell or a box, where `max` also stands for infinity. */
export function entryIn(cell: Cell | undefined): number | null {
  if (typeof cell === "number") return cell;
  const text = String(cell ?? "");
  return /^\s*max\s*$/i.test(text) ? Infinity : readEntry(text);
}

export type EntryStyle = "amount" | "rate" | "level";

/** What a box's text stands for. A bare number is a percentage in a rate's box, and in a level's if it is 1 or more. */
export function readTyped(text: string, style: EntryStyle): number | null {
  const value = entryIn(text);
  if (style === "amount" || value === null || !Number.isFinite(value) || /%|in/i.test(text)) return value;
  return style === "rate" || value >= 1 ? readEntry(`${text}%`) : value;
}

/** The text that a box shows for a value. */
export function writtenFor(value: number | null, style: EntryStyle): string {
  const digits = (number: number): string => number.toLocaleString("en-US", { maximumSignificantDigits: 10 });
  if (value === null || Number.isNaN(value)) return "";
  if (value === Infinity) return "max";
  if (style === "amount")
    return Math.abs(value) >= 1e6 && value % 1e4 === 0 ? `${digits(value / 1e6)}m` : digits(value);
  const [percentage, period] = [digits(100 * value), digits(1 / (1 - value))];
  // 1 in 30 has no exact percentage.
  return style === "level" && percentage.length > 7 && !period.includes(".") ? `1 in ${period}` : `${percentage}%`;
}
