import type { Cell } from "../../../cells/cell";
import type { ColumnRole } from "../../../cells/headings";
import { checkTableSize, counted } from "../../../cells/limits";
import { InputError } from "../../../engine/errors";
import { largestOccurrences, occurrenceTable, yearSums } from "../../../engine/events/long-list";
import type { Table } from "../../../engine/scenarios/table";
import type { YearEvents } from "../../../files/shapes/event-list";
import type { Workbook } from "../../../workbook/workbook";
import { readCells } from "../../book/read-cells";
import { areasOf, scenariosIn, type Source } from "../../book/source";
import { callOf, literal, preview } from "../../calls/call";
import type { EventsOnSheet } from "../../controls/event-table";
import { importTable } from "../../sheets/import-table";
import type { Work } from "../../work/use-work";

/** Events in their years, with their units' names. */
export interface NamedEvents extends YearEvents {
  readonly names: readonly string[];
}

function cellsOf(names: readonly string[], { rows, units, values }: Table): Cell[][] {
  return [
    [...names],
    ...Array.from({ length: rows }, (_, row) => Array.from(values.subarray(row * units, (row + 1) * units))),
  ];
}

/** Standard errors must take a year's samples as one draw. */
const optionsOf = ({ samples }: YearEvents): string[] => (samples > 1 ? [`samples=${samples}`] : []);

function eventCells(events: NamedEvents): Cell[][] {
  const occurrences = events.occurrences();
  if (occurrences.years.length === 0) throw new InputError("No event occurred in so few years. Simulate more of them.");
  checkTableSize("events", occurrences.years.length + 1, events.names.length + 1);
  return cellsOf(["Year", ...events.names], occurrenceTable(events.losses, occurrences));
}

/** Why a table cannot hold the other losses of these years, if it cannot. */
export function attritionalProblem(table: Source, rows: number): string | undefined {
  const own = scenariosIn(table);
  if (!table.headed) return "It needs a header, so that its units can be matched to the events'.";
  if (areasOf(table).probs) return "It has probabilities of its own. Set that column aside first.";
  return own === rows
    ? undefined
    : `It has ${counted(own)} rows, but needs one for each of the ${counted(rows)} years and samples.`;
}

/** Writes a row for each year and sample: the sum of its events and any attritional losses, or its largest event. */
export async function writeYearTable(
  workbook: Workbook,
  events: NamedEvents,
  basis: "sum" | "largest" | Source,
  work: Work,
): Promise<Source> {
  const { names, losses, rowOf, rows, totals, probs } = events;
  let cells: Cell[][];
  if (typeof basis === "string") {
    cells = cellsOf(
      names,
      basis === "sum" ? yearSums(losses, rowOf, rows) : largestOccurrences(losses, events.occurrences(), rows),
    );
  } else {
    const isUnit = (_: Cell, k: number): boolean => basis.columns[k].role === "unit";
    const range = (await readCells(workbook, basis.area, work.signal)).map((row) => row.filter(isUnit));
    const options = literal(basis.options.join(" "));
    cells = await preview(
      callOf("TREATYLOSS", { range, events: eventCells(events), show: literal("gross"), options }),
      work,
    );
  }
  const roles = cells[0].map((): ColumnRole => "unit");
  const append = (heading: string, role: ColumnRole, values: Float64Array): void => {
    cells.forEach((row, i) => row.push(i === 0 ? heading : values[i - 1]));
    roles.push(role);
  };
  if (totals && basis === "sum") append("Total", "total", yearSums({ table: totals, units: 1 }, rowOf, rows).values);
  if (probs) append("Probability", "probability", probs);
  checkTableSize("range", cells.length, roles.length);
  const source = await importTable(
    workbook,
    { name: basis === "largest" ? "Largest events" : "Year losses", cells, roles },
    work,
  );
  return { ...source, options: [...source.options, ...optionsOf(events)] };
}

/** Writes a row for each occurrence, and the years' probabilities if they are not equal. */
export async function writeEventTable(workbook: Workbook, events: NamedEvents, work: Work): Promise<EventsOnSheet> {
  const write = (name: string, cells: Cell[][]): Promise<Source> =>
    importTable(workbook, { name, cells, roles: cells[0].map(() => "unit") }, work);
  const { area } = await write("Events", eventCells(events));
  const probs =
    events.probs &&
    (await write("Year probabilities", [["Probability"], ...Array.from(events.probs, (chance) => [chance])]));
  return { area, yearCount: events.rows, probs: probs?.area, options: optionsOf(events) };
}
