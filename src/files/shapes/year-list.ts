import { checkTableSize, counted } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { InputError } from "../../engine/errors";
import { NO_YEAR } from "../../engine/events/by-year";
import { groupOccurrences } from "../../engine/events/occurrences";
import { arg, say } from "../../engine/faults";
import { faultInFile } from "../column-reader";
import { bodyOf } from "../column-stores";
import type { OpenTable } from "../open-table";
import { withMeaning } from "../outline";
import { chooseColumns, meaning, namesOf, notUsed } from "./chosen-columns";
import { dateColumns, eventDates } from "./event-dates";
import { askForYears, checkRoom, type EventList, type YearCounts, type YearEvents } from "./event-list";
import { filledNumbers, readWithoutSummaries, samplingColumns, samplingOf } from "./list-rows";
import { ListUnits } from "./list-units";
import { eventColumn, isFromOasis, ofKind, withGroupCodes, withOnlyLosses } from "./model-columns";
import { isRoundedSum } from "./scenario-table";
import type { YearColumn } from "./year-column";
import { ListedWeights } from "./year-weights";

/** Past this many cells, nearly all of them 0, the rows without loss are held as one. */
const MOST_PLAIN_CELLS = 50_000_000;
const MOST_PLAIN_ROWS = 10_000_000;
const MOST_YEARS = 2 ** 31 - 2;

type Rows = Pick<YearEvents, "rowOf" | "rows" | "probs">;

/** Year k has the rows from k · samples on. */
function everyRow(
  yearOf: Int32Array,
  sampleOf: Int32Array,
  years: number,
  samples: number,
  chanceOf?: (year: number) => number,
): Rows {
  const rowOf = yearOf.map((year, row) => (year === NO_YEAR ? NO_YEAR : year * samples + sampleOf[row] - 1));
  const probs =
    chanceOf && new Float64Array(years * samples).map((_, row) => chanceOf(Math.floor(row / samples)) / samples);
  return { rowOf, rows: years * samples, probs: probs ?? null };
}

/** A row for each year and sample that is listed, and a last one for all the rest. */
function listedRows(
  yearOf: Int32Array,
  sampleOf: Int32Array,
  years: number,
  samples: number,
  chanceOf: (year: number) => number = () => 1 / years,
): Rows {
  const rowAt = new Map<number, number>();
  const probs: number[] = [];
  const rowOf = yearOf.map((year, row) => {
    if (year === NO_YEAR) return NO_YEAR;
    const key = year * samples + sampleOf[row];
    if (!rowAt.has(key)) rowAt.set(key, probs.push(chanceOf(year) / samples) - 1);
    return rowAt.get(key)!;
  });
  probs.push(Math.max(0, 1 - probs.reduce((sum, chance) => sum + chance, 0)));
  return { rowOf, rows: probs.length, probs: Float64Array.from(probs) };
}

/** Reads a list that has a row for each event of each simulated year. Events and their dates are read if `inOrder`. */
export async function readYearList(
  table: OpenTable,
  { column, sign }: YearColumn,
  inOrder: boolean,
): Promise<EventList> {
  const { outline, options } = table;
  const year = withMeaning(column, "year");
  const columns = withOnlyLosses(
    withGroupCodes(
      outline,
      outline.columns.map((other) => (other.field === year.field ? year : other)),
    ),
  );
  const [quantile] = meaning(columns, "cumulative").filter(() => isFromOasis(columns));
  if (quantile)
    throw new InputError(
      "The rows of this Oasis report are quantiles, not losses. Use the sample period loss table (splt).",
    );
  const reason = `Its rows are events, not scenarios: the column ${quoted(year.name)} ${sign === "was named" ? "counts their years" : sign}.`;
  const hasWeights = options.probs !== undefined || meaning(columns, "probability").length > 0;
  if (options.years === undefined && !hasWeights && !options.yearsMayFollow)
    throw askForYears({ shape: "list", reason });

  const { range, total, probs } = chooseColumns(outline, columns, options);
  const units = new ListUnits(table, columns, range);
  const sampling = samplingColumns(columns, year);
  const event = eventColumn(outline, columns);
  const dated = dateColumns(columns);
  const ordering = inOrder ? [...(event ? [event] : []), ...dated] : [];
  const plan = { groups: [range, total, [year], probs, ...sampling], labels: [...units.candidates, ...ordering] };
  const read = await readWithoutSummaries(table, plan, true);
  const [lossBlock, totalBlock, yearBlock, weightBlock, ...samplingBlocks] = read.blocks;
  const {
    sampleOf,
    count: lastSample,
    notes: samplingNotes,
  } = samplingOf(read, sampling, samplingBlocks, isFromOasis(columns) ? "Oasis samples" : "samples");

  const numbers = filledNumbers(yearBlock!, year, read);
  const odd = numbers.findIndex((value) => !(Number.isInteger(value) && value >= 0 && value < MOST_YEARS));
  if (odd >= 0)
    throw faultInFile(read.placeOf(odd + 1, year), {
      cause: `${numbers[odd]} is not a simulated year.`,
      remedies: ["Number the years from 1."],
    });
  const firstYear = numbers.includes(0) ? 0 : 1;
  const everyYear = Int32Array.from(numbers, (value) => value - firstYear);
  const lastYear = 1 + everyYear.reduce((most, value) => Math.max(most, value), 0);
  const weights =
    weightBlock &&
    new ListedWeights(everyYear, filledNumbers(weightBlock, probs[0], read), (row) => read.placeOf(row + 1, probs[0]));
  const yearOf = everyYear.map((value, row) => (sampleOf[row] === 0 ? NO_YEAR : value));
  const { names, losses, by, notes: unitNotes } = units.of(read, read.labels, yearOf);
  const totals = totalBlock && (options.total || !isRoundedSum(totalBlock, lossBlock!)) ? bodyOf(totalBlock) : null;

  const orderLabels = read.labels.slice(units.candidates.length);
  const eventCodes = event && orderLabels.shift();
  const dates = orderLabels.length > 0 ? eventDates(orderLabels) : undefined;
  const isOfMeans =
    lastSample === null &&
    (sampling[0].length > 0 || isFromOasis(columns) || ofKind(columns, "deviation", "independent").length > 0);
  const notes = [
    ...notUsed(columns, [...plan.groups.flat(), by, ...ordering]),
    ...read.notes,
    ...samplingNotes,
    ...unitNotes,
    ...(firstYear === 0 ? [`${year.name} counts from 0.`] : []),
    ...(isOfMeans
      ? ["It has no samples, or only their means, so it was read as one sample. That may understate the tail."]
      : []),
    ...(dates === null
      ? [`${namesOf(dated)} could not be put in order, so a year's events are in the order of the rows.`]
      : []),
  ];
  const impliedYears = weights?.yearCount(lastYear) ?? null;

  function inYears({ years = impliedYears ?? undefined, samples: asked, mostRows }: YearCounts): YearEvents {
    if (years === undefined) throw askForYears({ shape: "list", reason });
    const samples = lastSample === null ? 1 : (asked ?? lastSample);
    const checkAtMost = (most: number, values: Int32Array, from: number, setting: string, at = year): void => {
      const row = values.findIndex((value) => value + from > most);
      if (row < 0) return;
      const cause = `${at === year ? numbers[row] : values[row]} is past the last of the ${counted(most)} ${setting}${at === year && firstYear === 0 ? ", counted from 0" : ""}.`;
      throw faultInFile(read.placeOf(row + 1, at), { cause, remedies: [say`Correct ${arg(setting)}.`] });
    };
    checkAtMost(years, everyYear, 1, "years");
    checkAtMost(samples, sampleOf, 0, "samples", sampling[0][0]);
    if (table.isForSheet) checkTableSize("The table", years * samples, names.length);
    const most = mostRows ?? Math.max(Math.min(MOST_PLAIN_ROWS, MOST_PLAIN_CELLS / names.length), 2 * yearOf.length);
    const isCompact = years * samples > most;
    const chanceOf = weights && !weights.areEqual ? weights.probabilityOf(years) : undefined;
    if (!isCompact) checkRoom(table, years * samples, names.length);
    const rows = (isCompact ? listedRows : everyRow)(yearOf, sampleOf, years, samples, chanceOf);
    checkRoom(table, rows.rows, names.length);
    const kind = isFromOasis(columns) ? "an Oasis period loss table" : `a list of events, by ${year.name}`;
    const isOverruled = weights?.areEqual && impliedYears !== null && impliedYears !== years;
    return {
      ...rows,
      losses,
      totals,
      samples: isCompact ? 1 : samples,
      isCompact: isCompact && !chanceOf,
      notes: [
        `Rows: ${years} periods × ${samples} sample${samples === 1 ? "" : "s"} of ${kind}`,
        units.describe(names, by),
        `Total: ${totals ? namesOf(total, " + ") : "the sum of the units"}`,
        `Probabilities: ${chanceOf ? `${namesOf(probs)}, and what is left of 1 for the years not listed` : "equal"}`,
        ...notes,
        ...(isOverruled
          ? [`${namesOf(probs)} implies ${counted(impliedYears)} years, but ${counted(years)} were given and used.`]
          : []),
        ...(lastSample !== null && asked === undefined
          ? [`The number of samples is the largest ${sampling[0][0].name}. Check it against the model's settings.`]
          : []),
        ...(lastSample === null && (asked ?? 1) > 1 ? ["It has no samples, so their number was not used."] : []),
      ],
      occurrences: () =>
        groupOccurrences({
          yearOf: rows.rowOf,
          dates: dates ?? undefined,
          eventOf:
            eventCodes &&
            ((row) => (eventCodes.labels[eventCodes.codes[row]] === null ? -1 - row : eventCodes.codes[row])),
        }),
    };
  }
  return {
    shape: "list",
    reason,
    names,
    least: { years: lastYear, samples: lastSample },
    impliedYears,
    notes,
    inYears,
  };
}
