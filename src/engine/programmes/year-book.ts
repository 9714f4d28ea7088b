import type { YearIndex } from "../events/by-year";
import type { Table } from "../scenarios/table";

/** An event table where it lies, so that a large one is never copied. */
export interface BookEvents extends YearIndex {
  /** Its last columns are losses. A column of years may come before them. */
  readonly table: Table;
  /** The book's unit for each column of losses. */
  readonly unitOf: readonly number[];
}

/** Gross losses, year by year. */
export interface YearBook {
  readonly years: number;
  readonly units: number;
  /** The losses that are no occurrence, with a row for each year. Its columns are the book's first units. */
  readonly annual: Table | null;
  readonly events: BookEvents | null;
}

function occurrencesIn({ events, years }: YearBook, year: number): number {
  return events && year < years ? events.starts[year + 1] - events.starts[year] : 0;
}

/** The rows that the busiest year needs: one for the losses that are no occurrence, and one for each occurrence. */
export function mostRowsInYear(book: YearBook): number {
  let most = 0;
  for (let year = 0; year < book.years; year++) most = Math.max(most, occurrencesIn(book, year));
  return 1 + most;
}

/**
 * Writes a year's losses, to both arrays, with a column for each unit: first the row that is no occurrence, then the occurrences in
 * time order. A year past the book's last has no loss. Returns the number of rows.
 */
export function loadYear(book: YearBook, year: number, gross: Float64Array, net: Float64Array): number {
  const { annual, events, units } = book;
  const rows = 1 + occurrencesIn(book, year);
  const annualUnits = annual && year < book.years ? annual.units : 0;
  for (let j = 0; j < units; j++) gross[j] = net[j] = j < annualUnits ? annual!.values[year * annualUnits + j] : 0;
  if (!events) return rows;
  // The cells of units that have no events are never anything but 0.
  const { table, unitOf, order, starts } = events;
  const { values, units: width } = table;
  const columns = unitOf.length;
  for (let row = 1, place = starts[year]; row < rows; row++, place++) {
    const from = (order[place] + 1) * width - columns;
    for (let k = 0; k < columns; k++) {
      const at = row * units + unitOf[k];
      gross[at] = net[at] = values[from + k];
    }
  }
  return rows;
}
