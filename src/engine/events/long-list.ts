import { sumRows, type Table } from "../scenarios/table";
import { NO_YEAR } from "./by-year";
import type { Occurrences } from "./occurrences";

/** Totals that were added up tie if they differ by less than this share of the largest sum of sizes. */
const SUM_TOLERANCE = 1e-15;

/** The losses of a model's long list: a column for each unit, or one column beside each row's unit. */
export interface ListLosses {
  readonly table: Table;
  readonly units: number;
  readonly unitOf?: Int32Array;
}

/** Adds each row to the row `targets[row]` of `into`, whose last columns are the units. */
function addRows({ table, units, unitOf }: ListLosses, targets: Int32Array, into: Table): Table {
  const { values: sums, units: width } = into;
  const { values, units: columns } = table;
  for (let row = 0; row < targets.length; row++) {
    if (targets[row] === NO_YEAR) continue;
    const at = (targets[row] + 1) * width - units + (unitOf ? unitOf[row] : 0);
    for (let j = 0; j < columns; j++) sums[at + j] += values[row * columns + j];
  }
  return into;
}

/** Each year's sum. */
export function yearSums(losses: ListLosses, yearOf: Int32Array, years: number): Table {
  return addRows(losses, yearOf, { rows: years, units: losses.units, values: new Float64Array(years * losses.units) });
}

/** A row for each occurrence: its year, from 1, and then each unit's loss. */
export function occurrenceTable(losses: ListLosses, { ofRow, years }: Occurrences): Table {
  const width = losses.units + 1;
  const values = new Float64Array(years.length * width);
  for (let k = 0; k < years.length; k++) values[k * width] = years[k] + 1;
  return addRows(losses, ofRow, { rows: years.length, units: width, values });
}

/** Each year's largest occurrence. Those that tie are averaged, so that their order does not matter. */
export function largestOccurrences(losses: ListLosses, { ofRow, years }: Occurrences, yearCount: number): Table {
  const { sums, magnitude } = sumRows(losses.table);
  const [totals, sizes] = [new Float64Array(years.length), new Float64Array(years.length)];
  ofRow.forEach((occurrence, row) => {
    if (occurrence === NO_YEAR) return;
    totals[occurrence] += sums[row];
    sizes[occurrence] += Math.abs(sums[row]);
  });
  const wasAddedUp = losses.table.units > 1 || years.length < ofRow.filter((own) => own !== NO_YEAR).length;
  const tolerance = wasAddedUp ? SUM_TOLERANCE * sizes.reduce((a, b) => Math.max(a, b), magnitude) : 0;

  const largest = new Float64Array(yearCount).fill(-Infinity);
  years.forEach((year, k) => (largest[year] = Math.max(largest[year], totals[k])));
  const keptYears = years.map((year, k) => (totals[k] >= largest[year] - tolerance ? year : NO_YEAR));
  const ties = new Uint32Array(yearCount);
  for (const year of keptYears) if (year !== NO_YEAR) ties[year]++;
  const targets = ofRow.map((occurrence) => (occurrence === NO_YEAR ? NO_YEAR : keptYears[occurrence]));
  const table = yearSums(losses, targets, yearCount);
  table.values.forEach((sum, at) => (table.values[at] = sum / (ties[Math.floor(at / table.units)] || 1)));
  return table;
}
