import { align } from "../../cells/alignment";
import type { Block } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { optional, plainCells, wholeNumber } from "../../cells/kinds/kind";
import { besideColumn, besideTable, isZeroRow } from "../../cells/kinds/tables";
import { counted, MOST_ROWS } from "../../cells/limits";
import { missing } from "../../cells/messages";
import type { Options } from "../../cells/options";
import { placeIn, type Range, unitNames } from "../../cells/range";
import { faultAt, faultThat } from "../../engine/errors";
import { NO_YEAR } from "../../engine/events/by-year";
import type { ListLosses } from "../../engine/events/long-list";
import type { ListKeys } from "../../engine/events/occurrences";
import { arg, type Place, say } from "../../engine/faults";
import { LabelColumn } from "./label-column";

/** The arguments that state a catastrophe model's long list. */
export const LIST_KINDS = {
  years: besideColumn("losses", "A column with the simulated year of each event, counted from 1."),
  units: optional(
    plainCells("A column with the unit that each loss belongs to. Leave it out if losses has a column per unit."),
  ),
  losses: { ...besideTable("losses", "The loss from each event."), blankMatters: isZeroRow },
  events: optional(plainCells("A column with each row's event, by name or number, if an event may take several rows.")),
  samples: optional(
    besideColumn("losses", "A column with each row's sample number, if the model samples each year several times."),
  ),
  sampleCount: optional(wholeNumber("The number of samples of each year. It is needed with samples.")),
};

export interface ListArguments {
  readonly years: Range;
  readonly units?: Block;
  readonly losses: Range;
  readonly events?: Block;
  readonly dates?: Range;
  readonly yearCount?: number;
  readonly samples?: Range;
  readonly sampleCount?: number;
  readonly options: Options;
}

export interface LongList {
  readonly names: readonly string[];
  /** Where each unit is first named, if a column names them. */
  readonly namedAt?: readonly Place[];
  readonly losses: ListLosses;
  readonly keys: ListKeys;
}

/** The number of samples of each year, which is 1 without a column of them. */
export function samplesPerYear({ samples, sampleCount }: ListArguments): number {
  if (samples && !sampleCount)
    throw missing("sampleCount", "Give the number of samples that were simulated, counting those without loss.");
  if (sampleCount && !samples)
    throw faultThat("sampleCount", say`needs ${arg("samples")}.`, "Give each event's sample number, or leave it out.");
  return sampleCount ?? 1;
}

/** A year's or a sample's number. Without a `countArgument`, `count` is the most that a table can hold. */
function numberAt(range: Range, row: number, count: number, countArgument?: string): number {
  const value = range.table.values[row];
  if (Number.isInteger(value) && value >= 1 && value <= count) return value;
  const [place, renumber] = [placeIn(range, row, 0), `Number the ${range.argument} from 1`];
  if (!countArgument)
    throw faultAt(place, `${value} is not a whole number from 1 to ${counted(count)}.`, `${renumber}.`);
  throw faultAt(
    place,
    say`${value} is not a whole number from 1 to ${arg(countArgument)}, which is ${count}.`,
    say`${renumber}, or correct ${arg(countArgument)}.`,
  );
}

/** Each row's year from 0, where each sample of a year counts as a year. */
function yearsOfRows(args: ListArguments, dataRows: number): Int32Array {
  const { years, yearCount, samples } = args;
  const perYear = samplesPerYear(args);
  const [lastYear, countArgument] = yearCount ? [yearCount, "yearCount"] : [Math.floor(MOST_ROWS / perYear)];
  const yearOf = new Int32Array(dataRows);
  // Beside data a blank year has been refused, so these rows hold no event.
  for (const row of years.blankRows) yearOf[row] = NO_YEAR;
  for (let row = 0; row < dataRows; row++) {
    if (samples && samples.table.values[row] <= 0) yearOf[row] = NO_YEAR;
    if (yearOf[row] === NO_YEAR) continue;
    const year = numberAt(years, row, lastYear, countArgument);
    yearOf[row] = (year - 1) * perYear + (samples ? numberAt(samples, row, perYear, "sampleCount") - 1 : 0);
  }
  if (yearOf.some((year) => year !== NO_YEAR)) return yearOf;
  throw faultThat(
    "samples",
    "holds only statistics, numbered 0 or less.",
    say`To use one, keep only its rows and leave ${arg("samples")} out.`,
  );
}

/** Numbers the units from 0, in order of first mention. */
function unitsOfRows(
  column: LabelColumn,
  yearOf: Int32Array,
): { names: string[]; namedAt: Place[]; unitOf: Int32Array } {
  const names: string[] = [];
  const namedAt: Place[] = [];
  const [byCell, byKey] = [new Map<Cell, number>(), new Map<Cell, number>()];
  const add = (row: number): number => {
    const [cell, key] = [column.cell(row), column.key(row)];
    if (!byKey.has(key)) {
      byKey.set(key, names.push(String(cell).trim()) - 1);
      namedAt.push(column.placeOf(row));
    }
    byCell.set(cell, byKey.get(key)!);
    return byKey.get(key)!;
  };
  const unitOf = yearOf.map((year, row) => (year === NO_YEAR ? 0 : (byCell.get(column.cell(row)) ?? add(row))));
  return { names, namedAt, unitOf };
}

export function readLongList(args: ListArguments): LongList {
  const { years, units, losses, events, dates, samples, options } = args;
  const keyColumns = [years, samples, dates].filter((column) => column !== undefined);
  const { dataRows } = align([losses, ...keyColumns], keyColumns, options);
  const yearOf = yearsOfRows(args, dataRows);
  const eventColumn = events && new LabelColumn("events", events, losses, dataRows);
  const keys = { yearOf, dates: dates?.table.values, eventOf: eventColumn && ((row: number) => eventColumn.key(row)) };
  const table = { ...losses.table, rows: dataRows };
  if (!units) return { names: unitNames(losses), losses: { table, units: table.units }, keys };
  if (table.units !== 1) {
    const remedy = say`Give one each for ${arg("units")} and ${arg("losses")}, or leave ${arg("units")} out.`;
    throw faultThat("losses", `has ${table.units} columns.`, remedy);
  }
  const { names, namedAt, unitOf } = unitsOfRows(new LabelColumn("units", units, losses, dataRows), yearOf);
  return { names, namedAt, losses: { table, units: names.length, unitOf }, keys };
}
