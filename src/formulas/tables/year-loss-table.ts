import { align } from "../../cells/alignment";
import type { Block } from "../../cells/block";
import { checkHeadings } from "../../cells/guards";
import { checkTableSize } from "../../cells/limits";
import { readOptions } from "../../cells/options";
import { checkOneColumn, placeIn, type Range, unitNames } from "../../cells/range";
import { readBeside } from "../../cells/scenarios";
import { isOmitted, needed, neededNumber } from "../../cells/values";
import { InputError, shown } from "../../engine/errors";
import { sumRows, type Table } from "../../engine/scenarios/table";
import type { Formula } from "../formula";
import { EventUnits } from "./event-units";
import { headedBlock } from "./headed-block";

/** The row of an event that is in no year's losses. */
const LEFT_OUT = -1;

/** A column of years or of samples, and how many of them were simulated. */
interface Index {
  readonly range: Range;
  readonly count: number;
}

function readCount(argument: string, block: Block | null, what: string): number {
  const remedy = `Give the number of ${what} that were simulated, counting those without loss.`;
  const count = neededNumber(argument, block, remedy);
  if (Number.isInteger(count) && count >= 1) return count;
  throw new InputError(`${argument}: ${shown(count)} is not a whole number of 1 or more. ${remedy}`);
}

function numberAt({ range, count }: Index, event: number, countArgument: string): number {
  const value = range.table.values[event];
  if (Number.isInteger(value) && value >= 1 && value <= count) return value;
  throw new InputError(
    `${placeIn(range, event, 0)}: ${value} is not a whole number from 1 to ${countArgument}, which is ${count}. ` +
      `Number the ${range.argument} from 1, or correct ${countArgument}.`,
  );
}

/** Each event's row of the result, from 0. */
function rowsOfEvents(years: Index, samples: Index | null, events: number): Int32Array {
  const rows = new Int32Array(events);
  // Beside data a blank year has been refused, so these rows hold no event.
  for (const event of years.range.blankRows) rows[event] = LEFT_OUT;
  for (let event = 0; event < events; event++) {
    if (samples && samples.range.table.values[event] <= 0) rows[event] = LEFT_OUT;
    if (rows[event] === LEFT_OUT) continue;
    const year = numberAt(years, event, "yearCount");
    rows[event] = (year - 1) * (samples?.count ?? 1) + (samples ? numberAt(samples, event, "sampleCount") - 1 : 0);
  }
  if (rows.some((row) => row !== LEFT_OUT)) return rows;
  throw new InputError(
    "samples holds only statistics, numbered 0 or less. To use one, keep only its rows and leave samples out.",
  );
}

function addByUnit(losses: Table, rowOf: Int32Array, rows: number, names: EventUnits): Table {
  const unitOf = rowOf.map((row, event) => (row === LEFT_OUT ? 0 : names.unitOf(event)));
  const units = names.names.length;
  checkTableSize("units", rows, units);
  const values = new Float64Array(rows * units);
  rowOf.forEach((row, event) => {
    if (row !== LEFT_OUT) values[row * units + unitOf[event]] += losses.values[event];
  });
  return { rows, units, values };
}

function addUp({ units, values: losses }: Table, rowOf: Int32Array, rows: number): Table {
  const values = new Float64Array(rows * units);
  rowOf.forEach((row, event) => {
    if (row === LEFT_OUT) return;
    for (let j = 0; j < units; j++) values[row * units + j] += losses[event * units + j];
  });
  return { rows, units, values };
}

/** Events that tie for the largest are averaged, so that their order does not matter. */
function keepLargest(losses: Table, rowOf: Int32Array, rows: number): Table {
  const { sums, magnitude } = sumRows(losses);
  const largest = new Float64Array(rows).fill(-Infinity);
  rowOf.forEach((row, event) => {
    if (row !== LEFT_OUT && sums[event] > largest[row]) largest[row] = sums[event];
  });
  const rounding = losses.units > 1 ? 1e-15 * magnitude : 0;
  const kept = rowOf.map((row, event) => (row !== LEFT_OUT && sums[event] >= largest[row] - rounding ? row : LEFT_OUT));
  const ties = new Uint32Array(rows);
  for (const row of kept) if (row !== LEFT_OUT) ties[row]++;
  const table = addUp(losses, kept, rows);
  return { ...table, values: table.values.map((sum, at) => sum / (ties[Math.floor(at / table.units)] || 1)) };
}

export const YEARLOSSTABLE: Formula<"YEARLOSSTABLE"> = (args) => {
  const options = readOptions(args.options, ["largest"]);
  if (options.has("largest") && !isOmitted(args.units)) {
    throw new InputError(
      "options: largest needs each event on one row. Leave units out, and give losses a column for each unit.",
    );
  }
  if (isOmitted(args.samples) && !isOmitted(args.sampleCount)) {
    throw new InputError("sampleCount needs samples. Give each event's sample number, or leave sampleCount out.");
  }
  const main = needed("losses", args.losses, "Select the losses, with a row for each event.");
  const readIndex = (argument: string, block: Block, count: number): Index => {
    const range = readBeside(argument, block, main, options);
    checkOneColumn(range);
    return { range, count };
  };
  const yearColumn = needed("years", args.years, "Select each event's year.");
  const years = readIndex("years", yearColumn, readCount("yearCount", args.yearCount, "years"));
  const samples = isOmitted(args.samples)
    ? null
    : readIndex("samples", args.samples, readCount("sampleCount", args.sampleCount, "samples"));
  const rows = years.count * (samples?.count ?? 1);
  checkTableSize(samples ? "yearCount × sampleCount" : "yearCount", rows, main.columns);

  const losses = readBeside("losses", main, main, options);
  const indexes = samples ? [years.range, samples.range] : [years.range];
  const { dataRows } = align([losses, ...indexes], indexes, options);
  const rowOf = rowsOfEvents(years, samples, dataRows);
  if (!isOmitted(args.units)) {
    const units = new EventUnits(args.units, losses, dataRows);
    return headedBlock(units.names, addByUnit(losses.table, rowOf, rows, units));
  }
  if (options.has("largest") && !options.has("asis")) checkHeadings(losses);
  return headedBlock(unitNames(losses), (options.has("largest") ? keepLargest : addUp)(losses.table, rowOf, rows));
};
