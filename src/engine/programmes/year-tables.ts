import type { Table } from "../scenarios/table";
import { type Ledger, reinstatementPremium } from "./ledger";

/** Occurrences tie for the largest if their totals differ by less than this share of the year's largest gross one. */
const LARGEST_TOLERANCE = 1e-12;

/** One way to show a year that has been settled. It adds to the row of zeros that starts at `at`. */
export type YearView = (ledger: Ledger, into: Float64Array, at: number) => void;

function rowTotal(losses: Float64Array, row: number, units: number): number {
  let total = 0;
  for (let at = row * units; at < (row + 1) * units; at++) total += losses[at];
  return total;
}

/** The year's largest occurrence in `losses`. Those that tie are averaged. */
function addLargest(
  { gross, rows, book: { units } }: Ledger,
  losses: Float64Array,
  into: Float64Array,
  at: number,
): void {
  let [largest, largestGross, ties] = [0, 0, 0];
  for (let row = 1; row < rows; row++) {
    largest = Math.max(largest, rowTotal(losses, row, units));
    largestGross = Math.max(largestGross, rowTotal(gross, row, units));
  }
  for (let row = 1; row < rows; row++) {
    if (rowTotal(losses, row, units) < largest - LARGEST_TOLERANCE * largestGross) continue;
    ties++;
    for (let j = 0; j < units; j++) into[at + j] += losses[row * units + j];
  }
  if (ties > 1) for (let j = 0; j < units; j++) into[at + j] /= ties;
}

/** Views with a column for each unit. */
export const UNIT_VIEWS = {
  net(ledger, into, at) {
    ledger.addSums(ledger.net, into, at);
    ledger.addReinstatements(into, at);
  },
  gross: (ledger, into, at) => ledger.addSums(ledger.gross, into, at),
  recoveries({ accounts }, into, at) {
    for (const { byUnit, paid } of accounts)
      if (paid > 0) for (let j = 0; j < byUnit.length; j++) into[at + j] += byUnit[j];
  },
  reinstatements: (ledger, into, at) => ledger.addReinstatements(into, at),
} satisfies Record<string, YearView>;

/** Views of the year's largest occurrence, with a column for each unit. */
export const LARGEST_VIEWS = {
  net: (ledger, into, at) => addLargest(ledger, ledger.net, into, at),
  gross: (ledger, into, at) => addLargest(ledger, ledger.gross, into, at),
} satisfies Record<string, YearView>;

/** Views with a column for each treaty. */
export const TREATY_VIEWS = {
  recoveries: ({ accounts }, into, at) => accounts.forEach(({ recovery }, t) => (into[at + t] = recovery)),
  reinstatements: ({ accounts }, into, at) =>
    accounts.forEach((account, t) => (into[at + t] = reinstatementPremium(account))),
} satisfies Record<string, YearView>;

/** A row for every year of the book. */
export function tableOfYears(ledger: Ledger, view: YearView, columns: number): Table {
  const { years } = ledger.book;
  const values = new Float64Array(years * columns);
  for (let year = 0; year < years; year++) {
    ledger.settle(year);
    view(ledger, values, year * columns);
  }
  return { rows: years, units: columns, values };
}
