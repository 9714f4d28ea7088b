import { lossOptions, optional } from "../../cells/kinds/kind";
import { besideColumn } from "../../cells/kinds/tables";
import { checkSpillSize, checkTableSize } from "../../cells/limits";
import { placeIn, type Range } from "../../cells/range";
import { faultAt, shown } from "../../engine/errors";
import { type ListLosses, occurrenceTable } from "../../engine/events/long-list";
import { groupOccurrences } from "../../engine/events/occurrences";
import type { Table } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";
import { LIST_KINDS, readLongList } from "../tables/event-list";
import { headedBlock } from "../tables/headed-block";
import { checkEventUnits } from "./unit-guards";

/** Rows that cancel may leave this share of a negative row, which is rounding. */
const CANCELLING_TOLERANCE = 1e-12;

/** A row may be negative, as a recovery on a claim is, if its occurrence is not. Rounding below 0 becomes 0. */
function checkOccurrences({ values, units: width }: Table, list: ListLosses, ofRow: Int32Array, given: Range): void {
  const { values: losses, units: columns } = list.table;
  for (let from = 0; from < ofRow.length * columns; from++) {
    if (losses[from] >= 0) continue;
    const [row, column] = [Math.floor(from / columns), from % columns];
    const at = ofRow[row] * width + 1 + (list.unitOf?.[row] ?? column);
    if (ofRow[row] < 0 || values[at] >= 0) continue;
    if (values[at] < CANCELLING_TOLERANCE * losses[from]) {
      const cause = `${shown(losses[from])} leaves its occurrence with a negative loss.`;
      throw faultAt(placeIn(given, row, column), cause, "Enter 0 or more.");
    }
    values[at] = 0;
  }
}

const { years, units, losses, events, samples, sampleCount } = LIST_KINDS;

export const EVENTTABLE = defineFunction({
  name: "EVENTTABLE",
  summary:
    "Turns a catastrophe model's long list into an event table, with a row for each occurrence, for treaties per event. Given a handle, it returns a handle.",
  result:
    "An event table: `Year`, then a column for each unit, in order of year, date and first mention. Rows with the same year, sample, event and date add up. See [Programmes](programmes.md).",
  args: {
    years,
    units,
    losses,
    events,
    dates: optional(
      besideColumn("losses", "A column of numbers that put a year's occurrences in time order, such as their dates."),
    ),
    samples,
    sampleCount,
    options: lossOptions('"handle" to return a handle'),
  },
  example: {
    years: [[2], [1], [1]],
    units: [["Shops"], ["Homes"], ["Shops"]],
    losses: [[7], [60], [50]],
    events: [["Flood"], ["Storm"], ["Storm"]],
  },
  // Each row may name a unit of its own.
  cost: (given, sizes) => given + sizes.units.rows ** 2,
  returns: "table",
  compute(args, call) {
    const list = readLongList(args);
    const occurrences = groupOccurrences(list.keys);
    const rows = occurrences.years.length;
    checkTableSize(args.units ? "units" : "losses", rows, list.names.length + 1);
    checkSpillSize(rows + 1, list.names.length + 1, call);
    const table = occurrenceTable(list.losses, occurrences);
    if (!args.options.has("asis"))
      checkEventUnits(list.names, table, (unit) => list.namedAt?.[unit] ?? { argument: "losses", column: unit });
    checkOccurrences(table, list.losses, occurrences.ofRow, args.losses);
    return headedBlock(["Year", ...list.names], table);
  },
});
