import { align, type Alignment, keptRows } from "../../cells/alignment";
import type { Block } from "../../cells/block";
import { type Kind, kind, optional, plainCells, type Reading, wholeNumber } from "../../cells/kinds/kind";
import { isZeroRow } from "../../cells/kinds/tables";
import { checkTableSize } from "../../cells/limits";
import { missing } from "../../cells/messages";
import { conventionsIn, type Options } from "../../cells/options";
import { keptProbabilities, readProbabilities, unlessEqual, whereProbable } from "../../cells/probabilities";
import { placeIn, type Range, readRange } from "../../cells/range";
import { readScenarios } from "../../cells/scenarios";
import { isOmitted } from "../../cells/values";
import { faultAt, faultThat, shown } from "../../engine/errors";
import { arg, opt, say } from "../../engine/faults";
import { rowNumbers } from "../../engine/numerics/sort";
import type { SignedTreaty } from "../../engine/programmes/signed-treaty";
import type { YearBook } from "../../engine/programmes/year-book";
import type { YearWeights } from "../../engine/programmes/year-weights";
import type { Table } from "../../engine/scenarios/table";
import { readEvents } from "./read-events";

const RANGE_HELP =
  "The losses that are no occurrence, such as attritional ones, with year k in row k and a column per unit. If there are none, the number of years.";

/** The gross losses that a programme protects. */
export interface GrossBook {
  readonly book: YearBook;
  readonly names: readonly string[];
  readonly weights: YearWeights;
  /** The cells of `range`, if it is a table. */
  readonly range?: Range;
}

/** What `range` and `probs` say of the years. */
interface Years {
  readonly count: number;
  readonly table?: { readonly annual: Table; readonly range: Range; readonly names: readonly string[] };
  /** The rows of data that are years, and those of them that have a probability. */
  readonly filled: Alignment;
  readonly counted: Alignment;
  readonly probs: Float64Array | null;
}

function yearsOfTable(block: Block, { given, options }: Reading, hasEvents: boolean): Years {
  if (hasEvents && options.has("skipblanks")) {
    const cause = say`${opt("skipblanks")} would move the years away from their events.`;
    throw faultAt("options", cause, say`Remove it, or use ${opt("zeroblanks")} for years without loss.`);
  }
  const { range, names, filled, counted, portfolio } = readScenarios({ range: block, probs: given.probs }, options);
  if (hasEvents && range.headerRow < 0)
    throw faultThat(
      "range",
      "has no header, so its units cannot be matched to the events.",
      "Select it with the units' names.",
    );
  const annual = keptRows(range.table, filled);
  return { count: annual.rows, table: { annual, range, names }, filled, counted, probs: portfolio.total.probs };
}

function yearsOfCount(block: Block, call: Reading): Years {
  const { given, options } = call;
  const count = wholeNumber(RANGE_HELP).read(block, "range", call);
  checkTableSize("range", count, 1);
  const all = { dataRows: count, kept: null };
  if (isOmitted(given.probs)) return { count, filled: all, counted: all, probs: null };
  const column = readRange("probs", given.probs, { header: options.has("header") && given.probs.rows === count + 1 });
  const filled = align([column], [column], options);
  const rows = filled.kept?.length ?? filled.dataRows;
  if (rows !== count)
    throw faultThat(
      "probs",
      say`has ${rows} rows of data, but ${arg("range")} is ${count} years.`,
      "Give a row for each year.",
    );
  const probabilities = readProbabilities(column, filled, options);
  const counted = whereProbable(filled.dataRows, probabilities);
  return { count, filled, counted, probs: unlessEqual(keptProbabilities(probabilities, counted)) };
}

function weightsOf({ count, filled, counted, probs }: Years, options: Options): YearWeights {
  const settings = { probs, ...conventionsIn(options) };
  if (!filled.kept) return { years: counted.kept ?? rowNumbers(count), settings };
  // Spacers are no years, and the row past the data is the year past the last.
  const yearOfRow = new Uint32Array(filled.dataRows + 1).fill(count);
  filled.kept.forEach((row, year) => (yearOfRow[row] = year));
  return { years: counted.kept!.map((row) => yearOfRow[row]), settings };
}

function readGrossBook(block: Block, call: Reading): GrossBook {
  const { given, options } = call;
  const isCount = block.values.length === 1;
  if (isCount && isOmitted(given.events))
    throw missing("events", say`Give an event table, or give a table of losses as ${arg("range")}.`);
  const years = isCount ? yearsOfCount(block, call) : yearsOfTable(block, call, !isOmitted(given.events));
  const known = years.table?.names ?? [];
  const { events, names } = isOmitted(given.events)
    ? { events: null, names: known }
    : readEvents(given.events, years.count, known, options);
  checkTableSize("range", years.count, names.length);
  const book = { years: years.count, units: names.length, annual: years.table?.annual ?? null, events };
  return { book, names, weights: weightsOf(years, options), range: years.table?.range };
}

/** A recovery is shared in proportion to losses, which has no meaning where one of them is a gain. */
export function checkCoveredCells({ range }: GrossBook, treaties: readonly SignedTreaty[]): void {
  if (!range) return;
  const { values, units } = range.table;
  const covered = new Set(treaties.flatMap(({ covers }) => covers));
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= 0 || !covered.has(at % units)) continue;
    throw faultAt(
      placeIn(range, Math.floor(at / units), at % units),
      `${shown(values[at])} is negative, and a treaty covers this unit.`,
      "Enter 0 or more, or leave the unit out of Covers.",
    );
  }
}

/** The arguments that every function of a programme starts with. `range` reads `events` and `probs` too. */
export const BOOK_KINDS = {
  range: {
    ...kind(RANGE_HELP, (block, _, call) => readGrossBook(block, call)),
    data: { probs: "probs" },
    blankMatters: isZeroRow,
  } satisfies Kind<GrossBook>,
  events: {
    ...optional(
      plainCells(
        "An event table: a header, a first column of years, and a column per unit, with a row for each occurrence.",
      ),
    ),
    blankMatters: () => false,
  },
  treaties: plainCells(
    "A treaty a row, under headings such as Name, Covers, Per, Attach, Limit, Share, Reinstatements, ReinstatementRate, Premium and Inuring.",
  ),
};
