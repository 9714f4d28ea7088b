import { dateOrder } from "../../cells/dates";
import type { CodedColumn } from "../column-stores";
import { type Columns, meaning } from "./chosen-columns";
import { lettersOf } from "./model-columns";

const PARTS = [/quarter/, /month/, /week/, /day|doy/, /hour/, /minute/, /time/];
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/** The columns that put a year's events in order, coarsest first. An event's own date comes before that of its loss. */
export function dateColumns(columns: Columns): Columns {
  const parts = PARTS.flatMap((part) =>
    meaning(columns, "season")
      .filter(({ name }) => part.test(lettersOf(name)))
      .slice(0, 1),
  );
  const dates = meaning(columns, "date").filter(({ name }) => !/year|yr|jahr/i.test(name));
  const date = dates.find(({ name }) => /event|occ|start/i.test(name)) ?? dates[0];
  return date ? [date] : [...new Set(parts)];
}

/** A number for each row, in the order of time. Null if the dates cannot be put in order. */
export function eventDates(parts: readonly CodedColumn[]): Float64Array | null {
  const dates = new Float64Array(parts[0].codes.length);
  for (const { labels, codes } of parts) {
    const months = labels.map((label) => MONTHS.indexOf(String(label).slice(0, 3).toLowerCase()));
    const order =
      dateOrder(labels) ?? (months.includes(-1) || labels.some((label) => /\d/.test(String(label))) ? null : months);
    if (!order) return null;
    const rankOf = new Map([...new Set(order)].sort((a, b) => a - b).map((time, rank) => [time, rank]));
    const ranks = order.map((time) => rankOf.get(time)!);
    codes.forEach((code, row) => (dates[row] = dates[row] * rankOf.size + ranks[code]));
  }
  return dates;
}
