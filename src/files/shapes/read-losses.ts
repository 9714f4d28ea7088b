import type { Block } from "../../cells/block";
import { quoted } from "../../cells/messages";
import { faultAt, InputError } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import type { OpenTable } from "../open-table";
import { type OutlineColumn, withMeaning } from "../outline";
import { chooseColumns, columnIn, type Columns, columnsIn, meaning } from "./chosen-columns";
import { checkIsNoCurve, curveColumn } from "./curves";
import type { EventList } from "./event-list";
import { readEventLossTable } from "./event-loss-table";
import { readWithoutSummaries } from "./list-rows";
import {
  eventColumn,
  isFromOasis,
  lettersOf,
  ofKind,
  rateColumn,
  withGroupCodes,
  withOnlyLosses,
} from "./model-columns";
import { type ScenarioTable, asScenarioTable, secondLook } from "./scenario-table";
import { type StackedSeries, stackColumns, unstack } from "./stacked-series";
import { findYearColumn, isCalendar, sampledYears, type YearColumn, yearCandidates } from "./year-column";
import { readYearList } from "./year-list";

/** What a file holds, in whichever of its shapes. */
export type Losses = ScenarioTable | StackedSeries | EventList;

/** With NaN for what is blank or text. */
function yearsIn({ values, blanks, textAt }: Block): Float64Array {
  for (const at of [...blanks, ...textAt]) values[at] = NaN;
  return values.subarray(1);
}

/** The column of years, if the settings or the first rows leave no doubt that the file is a list. */
function evidentYears(table: OpenTable, candidates: Columns): YearColumn | null {
  const { outline, options } = table;
  const named = columnIn("period", options.period, outline.columns);
  if (named) return { column: named, sign: "was named" };
  const found = findYearColumn(
    outline,
    candidates,
    candidates.map((column) => sampledYears(outline, column)),
  );
  // The top of a shuffled table skips numbers too.
  return found?.sign === "skips numbers" ? null : found;
}

/** Reads the rows as scenarios, and with them the columns that may yet show them to be something else. */
async function readRows(table: OpenTable, columns: Columns, counters: Columns, inOrder: boolean): Promise<Losses> {
  const { outline, options } = table;
  const chosen = chooseColumns(outline, columns, options);
  const taken = new Set([chosen.range, chosen.total, chosen.probs].flat().map(({ field }) => field));
  const isFree = ({ field }: OutlineColumn): boolean => !taken.has(field);
  const free = options.asis ? [] : columns.filter(isFree);
  const candidates = counters.filter(isFree);
  const curve = candidates.length === 0 && chosen.probs.length === 0 ? curveColumn(outline, free) : undefined;
  const stack = curve ? null : stackColumns(table, free);
  if (table.isForSheet && candidates.length === 0 && !stack) await table.checkFitsSheet();
  const groups = [
    chosen.range,
    chosen.total,
    chosen.probs,
    curve ? [curve] : [],
    ...candidates.map((column) => [column]),
  ];
  const labels = stack ? [stack.date, ...stack.seasons, ...stack.labels] : [];
  const read = await readWithoutSummaries(table, { groups, labels, keepsText: table.isForSheet && !stack }, false);
  const [range, , probs, levels, ...counted] = read.blocks as Block[];
  if (curve) checkIsNoCurve(curve, levels.values.subarray(1));

  const years = counted.map(yearsIn);
  const named = candidates.find(
    (column, k) => options.years !== undefined && !options.isYearByYear && !isCalendar(column, years[k]),
  );
  const found =
    findYearColumn(outline, candidates, years, (options.skipBlanks ? read.emptyDates : 0) + read.omitted.size) ??
    (named && ({ column: named, sign: "was named" } as const));
  // Scenarios that were picked out of a run keep their numbers, and may have probabilities of their own.
  const isPicked = options.units !== undefined || (probs && (options.isWeighed || sumOf(probs.values) > 0.999));
  const staysScenarios = found?.sign === "skips numbers" && isPicked && options.years === undefined;
  if (found && !staysScenarios) return readYearList(table, found, inOrder);
  const shuffled =
    options.isYearByYear && candidates.find((_, k) => years[k].some((year, row) => year < years[k][row - 1]));
  if (shuffled)
    throw new InputError(
      `Its rows are not in order of ${quoted(shuffled.name)}. Sort them, so that they line up with the events' years.`,
    );
  const series = stack && unstack(table, stack, read.labels, chosen, range);
  if (series) return { ...series, notes: [...series.notes, ...read.notes] };

  const revised = secondLook(table, columns, chosen, range);
  if (revised) return readRows(table, revised, counters, inOrder);
  const event = eventColumn(outline, free);
  const warnings = [
    ...(found
      ? [
          `${found.column.name} skips numbers, but each row was taken as a scenario. If years without loss are missing, give the number of years.`,
        ]
      : []),
    ...(event && !probs
      ? [`Each ${event.name} was taken as an equally likely scenario: the file has no simulated years and no rates.`]
      : []),
  ];
  return asScenarioTable(table, columns, chosen, read, warnings);
}

/** Oasis's other reports hold moments, curves or events without rates. */
function checkIsNoOasisReport({ outline, options }: OpenTable): void {
  const { columns } = outline;
  const isReport =
    eventColumn(outline, columns) ??
    ofKind(columns, "sampleType")[0] ??
    columns.find(({ name }) => lettersOf(name) === "eptype");
  if (!isFromOasis(columns) || !isReport || options.units || meaning(columns, "return period").length > 0) return;
  throw new InputError("The rows of this Oasis report are not scenarios. Use the sample period loss table (splt).");
}

function checkUnusedSettings({ options }: OpenTable, { shape }: Losses): void {
  const isOfEvents = shape === "list" || shape === "event loss table";
  const given = (["years", "samples", "seed", "by"] as const).find(
    (setting) =>
      options[setting] !== undefined && options[setting] !== "none" && (setting !== "by" || shape !== "series"),
  );
  if (isOfEvents || !given) return;
  throw faultAt(
    given,
    "this is for a list of events, such as Oasis writes, or an event loss table, and the rows here are scenarios.",
    say`Leave it out, or name a column of simulated years with ${arg("period")}.`,
  );
}

async function readShape(table: OpenTable, inOrder: boolean): Promise<Losses> {
  const { outline, options } = table;
  const { columns } = outline;
  if (options.asis) {
    const plain = withOnlyLosses(columns).map((column) =>
      column.role === "probability" ? withMeaning(column, "code") : column,
    );
    return readRows(table, isFromOasis(columns) ? plain : columns, [], inOrder);
  }
  const named = [options.units, options.probs].flatMap((list, k) =>
    columnsIn(k === 0 ? "units" : "probs", list ?? [], columns),
  );
  const free = columns.filter((column) => !named.includes(column));
  const counters = yearCandidates(outline, free).filter(
    (column) => column.meaning !== "sample" || !isFromOasis(columns),
  );
  const years = evidentYears(table, counters);
  if (years) return readYearList(table, years, inOrder);
  const rate = rateColumn(outline, free);
  if (rate) return readEventLossTable(table, rate);
  checkIsNoOasisReport(table);
  // Beside years or dates, a column such as Portfolio may number the series.
  const isTimed = counters.length + meaning(columns, "date").length > 0;
  return readRows(table, isTimed ? withGroupCodes(outline, columns) : columns, counters, inOrder);
}

/**
 * Reads a file or a range in the shape that its cells show, or rejects with a FileQuestion. With `inOrder`, a list also
 * keeps what tells its events apart and puts them in order.
 */
export async function readLosses(table: OpenTable, inOrder = false): Promise<Losses> {
  const losses = await readShape(table, inOrder);
  if (!table.options.isYearByYear) checkUnusedSettings(table, losses);
  return losses;
}
