import { indexByYear, NO_YEAR } from "./by-year";

/** What tells the rows of a model's long list apart. */
export interface ListKeys {
  /** Each row's year, from 0, or NO_YEAR. */
  readonly yearOf: Int32Array;
  /** Without it, each row is an occurrence of its own. */
  readonly eventOf?: (row: number) => number | string;
  readonly dates?: Float64Array;
}

/** The occurrences of a list, numbered from 0 in order of year, then of date, then of first mention. */
export interface Occurrences {
  /** Each row's occurrence, or NO_YEAR. */
  readonly ofRow: Int32Array;
  /** Each occurrence's year, from 0. */
  readonly years: Int32Array;
}

/** Rows with the same year, date and event are one occurrence. */
export function groupOccurrences({ yearOf, eventOf, dates }: ListKeys): Occurrences {
  const yearCount = 1 + yearOf.reduce((last, year) => Math.max(last, year), NO_YEAR);
  const { starts, order } = indexByYear(yearOf, yearCount);
  const ofRow = new Int32Array(yearOf.length).fill(NO_YEAR);
  const years = new Int32Array(order.length);
  const seen = new Map<number | string, number>();
  let count = 0;
  for (let year = 0; year < yearCount; year++) {
    const [from, to] = [starts[year], starts[year + 1]];
    if (dates && to - from > 1) order.subarray(from, to).sort((a, b) => dates[a] - dates[b] || a - b);
    for (let place = from; place < to; place++) {
      const row = order[place];
      if (seen.size > 0 && (place === from || dates?.[row] !== dates?.[order[place - 1]])) seen.clear();
      const event = eventOf?.(row);
      ofRow[row] = (event === undefined ? undefined : seen.get(event)) ?? count++;
      years[ofRow[row]] = year;
      if (event !== undefined) seen.set(event, ofRow[row]);
    }
  }
  return { ofRow, years: years.subarray(0, count) };
}
