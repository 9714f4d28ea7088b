import { Portfolio } from "../scenarios/portfolio";
import { sumRows, type Table } from "../scenarios/table";
import { Total, type TotalSettings } from "../scenarios/total";
import type { Ledger } from "./ledger";

/** The years that count in a mean or a measure, and the conventions for measuring them. */
export interface YearWeights {
  /** Years from 0. One past the book's last is a year without loss. */
  readonly years: Uint32Array;
  /** Its `probs`, if any, are those of `years`. */
  readonly settings: TotalSettings;
}

export function totalOverYears(values: Float64Array, { settings }: YearWeights, magnitude = 0): Total {
  return new Total(values, { ...settings, magnitude });
}

/** A table with a row for each year that counts, ranked as it would be if it stood on a sheet. */
export function portfolioOverYears(table: Table, weights: YearWeights): Portfolio {
  const { sums, magnitude } = sumRows(table);
  return new Portfolio(table, totalOverYears(sums, weights, table.units > 1 ? magnitude : 0));
}

/** Settles each year that counts. `visit` is given its place among them, and its probability. */
export function eachYear(
  ledger: Ledger,
  { years, settings: { probs } }: YearWeights,
  visit: (place: number, probability: number) => void,
): void {
  for (let place = 0; place < years.length; place++) {
    ledger.settle(years[place]);
    visit(place, probs ? probs[place] : 1 / years.length);
  }
}
