/** The year of a row that is in none, such as a model's statistic. */
export const NO_YEAR = -1;

/** The rows of a list, year by year. Year k, counted from 0, has the places from `starts[k]` up to `starts[k + 1]`. */
export interface YearIndex {
  readonly starts: Uint32Array;
  /** The row at each place. A year's rows keep their order. */
  readonly order: Uint32Array;
}

/** A counting sort. `yearOf` holds each row's year, from 0 and below `years`, or NO_YEAR. */
export function indexByYear(yearOf: Int32Array, years: number): YearIndex {
  const starts = new Uint32Array(years + 2);
  for (let row = 0; row < yearOf.length; row++) if (yearOf[row] !== NO_YEAR) starts[yearOf[row] + 2]++;
  for (let year = 2; year < starts.length; year++) starts[year] += starts[year - 1];
  const order = new Uint32Array(starts[years + 1]);
  // Each year's cursor ends where the next year starts.
  for (let row = 0; row < yearOf.length; row++) if (yearOf[row] !== NO_YEAR) order[starts[yearOf[row] + 1]++] = row;
  return { starts: starts.subarray(0, years + 1), order };
}
