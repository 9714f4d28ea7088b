import { align, keptRows } from "../../cells/alignment";
import { checkLastRow } from "../../cells/guards";
import { lossOptions, optional, wholeNumber } from "../../cells/kinds/kind";
import { besideColumn, besideTable, isZeroRow } from "../../cells/kinds/tables";
import { checkSpillSize, checkTableSize, counted, MOST_ROWS } from "../../cells/limits";
import { missing } from "../../cells/messages";
import { checkNotNegative, placeIn, type Range, unitNames } from "../../cells/range";
import { faultAt, InputError, shown } from "../../engine/errors";
import { simulateEvents, widestDeviation } from "../../engine/events/simulate";
import { arg, say } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import { sumRows } from "../../engine/scenarios/table";
import { defineFunction } from "../definition";
import { headedBlock } from "../tables/headed-block";
import { checkEventUnits } from "./unit-guards";

/** Rounding must not let the widest deviation itself pass. */
const INSIDE_THE_EDGE = 1 - 1e-12;

function checkSpread(means: Float64Array, deviations: Range, maxima: Range): void {
  means.forEach((mean, row) => {
    const [deviation, maximum] = [deviations.table.values[row], maxima.table.values[row]];
    if (deviation === 0 || deviation < INSIDE_THE_EDGE * widestDeviation(mean, maximum)) return;
    if (maximum < mean) {
      const cause = `${shown(maximum)} is below the event's mean loss, ${shown(mean)}.`;
      throw faultAt(placeIn(maxima, row, 0), cause, "Give the most that the event can cost.");
    }
    throw faultAt(
      placeIn(deviations, row, 0),
      `${shown(deviation)} is too large for a beta distribution with the mean ${shown(mean)} and the maximum ${shown(maximum)}.`,
      mean > 0 && mean < maximum
        ? `Enter less than ${shown(widestDeviation(mean, maximum))}, or raise the maximum.`
        : "Enter 0.",
    );
  });
}

function checkOccurrenceCount(count: number): void {
  if (count <= MOST_ROWS) return;
  throw new InputError({
    code: "limit",
    place: arg("yearCount"),
    cause: `about ${counted(Number(count.toPrecision(3)))} occurrences are past the limit of ${counted(MOST_ROWS)} rows.`,
    remedies: ["Simulate fewer years, or leave out the smallest events."],
  });
}

export const SIMULATEEVENTS = defineFunction({
  name: "SIMULATEEVENTS",
  summary:
    "Simulates years of occurrences from an event loss table, in which each event has an annual rate. The same input gives the same table. Given a handle, it returns a handle.",
  result:
    "An event table: `Year`, then a column for each unit. Which events occur depends only on `seed`, `rates` and `yearCount`. See [Programmes](programmes.md).",
  args: {
    losses: {
      ...besideTable("losses", "The mean losses: a row for each possible event, and a column for each unit."),
      blankMatters: isZeroRow,
    },
    rates: besideColumn("losses", "A column with the mean number of times that each event occurs in a year."),
    yearCount: wholeNumber("The number of years to simulate."),
    deviations: optional(
      besideColumn("losses", "A column with the standard deviation of each event's total loss. It needs maxima."),
    ),
    maxima: optional(besideColumn("losses", "A column with the most that each event can cost, such as its exposure.")),
    seed: optional(wholeNumber("A whole number that picks the random draws. It is 1 by default.", 0)),
    options: lossOptions('"handle" to return a handle'),
  },
  example: {
    losses: [
      ["Homes", "Shops"],
      [70, 30],
      [0, 40],
    ],
    rates: [[0.2], [0.5]],
    yearCount: 5,
  },
  // One rate can ask for a million rows.
  cost: () => Infinity,
  returns: "table",
  compute({ losses, rates, yearCount, deviations, maxima, seed = 1, options }, call) {
    if (deviations && !maxima)
      throw missing("maxima", say`Give each event's largest loss, or leave ${arg("deviations")} out.`);
    if (maxima && !deviations)
      throw missing("deviations", say`Give each event's deviation, or leave ${arg("maxima")} out.`);
    const ranges = [losses, rates, deviations, maxima].filter((range) => range !== undefined);
    const filled = align(ranges, [rates], options);
    ranges.forEach(checkNotNegative);
    const names = unitNames(losses);
    const given = { ...losses.table, rows: filled.dataRows };
    const totals = sumRows(given);
    if (!options.has("asis")) {
      checkEventUnits(names, given, (column) => ({ argument: "losses", column }));
      checkLastRow(given, totals, placeIn(losses, filled.dataRows - 1));
    }
    if (deviations && maxima) checkSpread(totals.sums, deviations, maxima);

    const kept = ({ table }: Range): Float64Array => keptRows(table, filled).values;
    const spread = deviations && maxima && { deviations: kept(deviations), maxima: kept(maxima) };
    const model = { losses: keptRows(losses.table, filled), rates: kept(rates), spread };
    checkTableSize("yearCount", yearCount, 1);
    checkOccurrenceCount(yearCount * sumOf(model.rates));
    const table = simulateEvents(model, yearCount, seed, (rows) => {
      checkOccurrenceCount(rows);
      checkTableSize("yearCount", rows, names.length + 1);
      checkSpillSize(rows + 1, names.length + 1, call);
    });
    return headedBlock(["Year", ...names], table);
  },
});
