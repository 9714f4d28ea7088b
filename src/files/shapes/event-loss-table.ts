import type { Block } from "../../cells/block";
import { checkTableSize, counted } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { shown } from "../../engine/errors";
import { NO_YEAR } from "../../engine/events/by-year";
import { yearSums } from "../../engine/events/long-list";
import { groupOccurrences } from "../../engine/events/occurrences";
import { type EventLossTable, simulateEvents, widestDeviation } from "../../engine/events/simulate";
import { sumOf } from "../../engine/numerics/sum";
import { sumRows } from "../../engine/scenarios/table";
import { faultInFile } from "../column-reader";
import { bodyOf } from "../column-stores";
import type { OpenTable } from "../open-table";
import { type OutlineColumn, withMeaning } from "../outline";
import { chooseColumns, type Columns, namesOf, notUsed } from "./chosen-columns";
import { askForYears, checkRoom, type EventList, type YearCounts, type YearEvents } from "./event-list";
import { filledNumbers, readWithoutSummaries, samplingColumns, samplingOf } from "./list-rows";
import { ListUnits } from "./list-units";
import { eventColumn, lettersOf, type ModelKind, ofKindFor, withGroupCodes, withOnlyLosses } from "./model-columns";

/** The columns of each event's spread. A whole deviation is taken as a correlated one. */
function spreadColumns(
  columns: Columns,
  range: Columns,
): [independent: Columns, correlated: Columns, maximum: Columns] {
  const of = (kind: ModelKind): Columns => ofKindFor(columns, kind, range).map((column) => withMeaning(column, "unit"));
  const isSplit = of("independent").length + of("correlated").length > 0;
  const maximum = [of("exposure"), of("maximum"), of("exposed").slice(-1)].find((found) => found.length > 0) ?? [];
  return [of("independent"), isSplit ? of("correlated") : of("deviation"), maximum];
}

/** Reads a table of possible events with their annual rates. An event may have a row for each unit. */
export async function readEventLossTable(table: OpenTable, rateColumn: OutlineColumn): Promise<EventList> {
  const { outline, options } = table;
  const shape = "event loss table";
  const reason = `This is an event loss table: its rows are possible events, with their annual rates under ${quoted(rateColumn.name)}.`;
  if (options.years === undefined && !options.yearsMayFollow) throw askForYears({ shape, reason });
  const columns = withOnlyLosses(
    withGroupCodes(
      outline,
      outline.columns.map((column) => (column === rateColumn ? withMeaning(column, "code") : column)),
    ),
  );
  const { range } = chooseColumns(outline, columns, { units: options.units, total: [], probs: [] });
  const units = new ListUnits(table, columns, range);
  const event = eventColumn(outline, columns) ?? columns.find(({ name }) => lettersOf(name) === "id");
  const [rate, sampling, spread] = [
    withMeaning(rateColumn, "probability"),
    samplingColumns(columns),
    spreadColumns(columns, range),
  ];
  const plan = {
    groups: [range, [rate], ...spread, ...sampling],
    labels: [...units.candidates, ...(event ? [event] : [])],
  };
  const read = await readWithoutSummaries(table, plan, true);
  const [, rateBlock, independent, correlated, maximum, ...samplingBlocks] = read.blocks;
  const { sampleOf, notes: samplingNotes } = samplingOf(read, sampling, samplingBlocks, "means");
  const refuse = (row: number, column: OutlineColumn | undefined, cause: string, remedy: string): never => {
    throw faultInFile(read.placeOf(row + 1, column), { cause, remedies: [remedy] });
  };
  plan.groups.slice(0, 5).forEach((group, k) => {
    const at = read.blocks[k]?.values.findIndex((value) => value < 0) ?? -1;
    if (at >= 0)
      refuse(
        Math.floor(at / group.length) - 1,
        group[at % group.length],
        `${shown(read.blocks[k]!.values[at])} is negative.`,
        "Enter 0 or more.",
      );
  });

  const ids = event && read.labels[read.labels.length - 1];
  const kept = sampleOf.map((sample) => (sample === 0 ? NO_YEAR : 0));
  const { names, losses: byRow, by, notes: unitNotes } = units.of(read, read.labels, kept);
  const {
    ofRow: eventOf,
    years: { length: events },
  } = groupOccurrences({
    yearOf: kept,
    eventOf: ids && ((row) => (ids.labels[ids.codes[row]] === null ? -1 - row : ids.codes[row])),
  });
  checkRoom(table, events, names.length);
  const losses = yearSums(byRow, eventOf, events);
  const [rates, firstRows] = [new Float64Array(events), new Int32Array(events).fill(-1)];
  filledNumbers(rateBlock!, rate, read).forEach((value, row) => {
    const own = eventOf[row];
    if (own === NO_YEAR) return;
    if (firstRows[own] < 0) [firstRows[own], rates[own]] = [row, value];
    if (rates[own] !== value)
      refuse(
        row,
        rate,
        `this event's rate is ${shown(value)} here, and ${shown(rates[own])} above.`,
        "Give each event an ID of its own, and one rate.",
      );
  });
  const byEvent = (block: Block | null, power = 1): Float64Array => {
    const sums = new Float64Array(events);
    if (block)
      bodyOf(block).values.forEach((value, at) => (sums[eventOf[Math.floor(at / block.columns)]] += value ** power));
    return sums;
  };
  // Over an event's rows, independent parts add in squares. The two parts then add up, as RMS defines them.
  const apart = byEvent(independent, 2);
  const deviations = byEvent(correlated).map((together, k) => together + Math.sqrt(apart[k]));
  const hasSpread = deviations.some(Boolean);
  const model: EventLossTable = {
    losses,
    rates,
    spread: hasSpread && maximum ? { deviations, maxima: byEvent(maximum) } : undefined,
  };
  const means = sumRows(losses).sums;
  model.spread?.maxima.forEach((most, k) => {
    if (means[k] === 0) deviations[k] = 0;
    if (deviations[k] === 0 || deviations[k] < widestDeviation(means[k], most)) return;
    const cause = `no loss from 0 to ${shown(most)} with a mean of ${shown(means[k])} has a deviation of ${shown(deviations[k])}.`;
    refuse(firstRows[k], undefined, cause, "Lower the deviation, or raise the maximum.");
  });

  const deviated = namesOf([...spread[0], ...spread[1]], " + ");
  const sizes = model.spread
    ? `Each event's loss is drawn from a beta distribution, with the deviation ${deviated} and the maximum ${namesOf(spread[2], " + ")}.`
    : `Each event's loss is its mean${hasSpread ? `: ${deviated} needs a column of exposure values or maximum losses. That understates the tail` : ""}.`;
  const notes = [
    ...notUsed(columns, [...plan.groups.flat(), by, event]),
    sizes,
    ...read.notes,
    ...samplingNotes,
    ...unitNotes,
  ];

  function inYears({ years, seed = 1 }: YearCounts): YearEvents {
    if (years === undefined) throw askForYears({ shape, reason });
    if (table.isForSheet) checkTableSize("The table", years, names.length);
    checkRoom(table, years * Math.max(1, sumOf(rates)), names.length + 1);
    const { rows, units: width, values } = simulateEvents(model, years, seed);
    const rowOf = new Int32Array(rows).map((_, row) => values[row * width] - 1);
    // In place, the losses move up over the column of years.
    for (let row = 0; row < rows; row++) values.copyWithin(row * (width - 1), row * width + 1, (row + 1) * width);
    const drawn = { rows, units: width - 1, values: values.subarray(0, rows * (width - 1)) };
    const account = [
      `Rows: ${counted(years)} years simulated from ${counted(events)} events, with seed ${seed}`,
      units.describe(names, by),
    ];
    return {
      losses: { table: drawn, units: drawn.units },
      totals: null,
      rowOf,
      rows: years,
      samples: 1,
      probs: null,
      isCompact: false,
      notes: [...account, "Total: the sum of the units", "Probabilities: equal", ...notes],
      occurrences: () => groupOccurrences({ yearOf: rowOf }),
    };
  }
  return { shape, reason, names, least: { years: 1, samples: null }, impliedYears: null, notes, inYears };
}
