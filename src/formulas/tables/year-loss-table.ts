import { align } from "../../cells/alignment";
import { checkHeadings } from "../../cells/guards";
import { optional, optionWords, plainCells, wholeNumber } from "../../cells/kinds/kind";
import { besideColumn, besideTable, isZeroRow } from "../../cells/kinds/tables";
import { checkSpillSize, checkTableSize } from "../../cells/limits";
import { missing } from "../../cells/messages";
import { placeIn, type Range, unitNames } from "../../cells/range";
import { faultAt, faultThat } from "../../engine/errors";
import { arg, opt, say } from "../../engine/faults";
import { sumRows, type Table } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";
import { EventUnits } from "./event-units";
import { headedBlock } from "./headed-block";

/** The row of an event that is in no year's losses. */
const LEFT_OUT = -1;

/** A column of years or of samples, and how many of them were simulated. */
interface Index {
  readonly range: Range;
  readonly count: number;
}

function numberAt({ range, count }: Index, event: number, countArgument: string): number {
  const value = range.table.values[event];
  if (Number.isInteger(value) && value >= 1 && value <= count) return value;
  throw faultAt(
    placeIn(range, event, 0),
    say`${value} is not a whole number from 1 to ${arg(countArgument)}, which is ${count}.`,
    say`Number the ${range.argument} from 1, or correct ${arg(countArgument)}.`,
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
  throw faultThat(
    "samples",
    "holds only statistics, numbered 0 or less.",
    say`To use one, keep only its rows and leave ${arg("samples")} out.`,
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

export const YEARLOSSTABLE = defineFunction({
  name: "YEARLOSSTABLE",
  summary:
    "Turns a catastrophe model's list of events into a scenario table with a row for every year. Given a handle, it returns a handle.",
  result:
    "A scenario table under a header, with 0 for a year without events. With the option `largest` and no `units`, a year keeps only its largest event.",
  args: {
    years: besideColumn("losses", "A column with the simulated year of each event, from 1 to yearCount."),
    units: optional(
      plainCells("A column with the unit that each loss belongs to. Leave it out if losses has a column per unit."),
    ),
    losses: { ...besideTable("losses", "The loss from each event."), blankMatters: isZeroRow },
    yearCount: wholeNumber("The number of years simulated, counting those with no event."),
    samples: optional(
      besideColumn("losses", "A column with each row's sample number, if the model samples each year several times."),
    ),
    sampleCount: optional(wholeNumber("The number of samples of each year. It is needed with samples.")),
    options: optionWords(`"largest" to keep only each year's largest event`),
  },
  example: { years: [[1], [1], [3]], units: [["Wind"], ["Wind"], ["Quake"]], losses: [[3], [5], [4]], yearCount: 3 },
  cost: (given, { yearCount, sampleCount, losses }) =>
    given + yearCount.value * (sampleCount.value || 1) * losses.columns,
  returns: "table",
  compute({ years, units, losses, yearCount, samples, sampleCount, options }, call) {
    if (options.has("largest") && units) {
      throw faultAt(
        "options",
        say`${opt("largest")} needs each event on one row.`,
        say`Leave ${arg("units")} out, and give ${arg("losses")} a column for each unit.`,
      );
    }
    if (samples && !sampleCount)
      throw missing("sampleCount", "Give the number of samples that were simulated, counting those without loss.");
    if (sampleCount && !samples)
      throw faultThat(
        "sampleCount",
        say`needs ${arg("samples")}.`,
        "Give each event's sample number, or leave it out.",
      );
    const rows = yearCount * (sampleCount ?? 1);
    checkTableSize(samples ? "sampleCount" : "yearCount", rows, losses.table.units);
    checkSpillSize(rows + 1, losses.table.units, call);

    const indexes = samples ? [years, samples] : [years];
    const { dataRows } = align([losses, ...indexes], indexes, options);
    const rowOf = rowsOfEvents(
      { range: years, count: yearCount },
      samples ? { range: samples, count: sampleCount! } : null,
      dataRows,
    );
    if (units) {
      const named = new EventUnits(units, losses, dataRows);
      return headedBlock(named.names, addByUnit(losses.table, rowOf, rows, named));
    }
    if (options.has("largest") && !options.has("asis")) checkHeadings(losses);
    return headedBlock(unitNames(losses), (options.has("largest") ? keepLargest : addUp)(losses.table, rowOf, rows));
  },
});
