import { faultAt } from "../engine/errors";
import { arg, opt, say } from "../engine/faults";
import { Portfolio } from "../engine/scenarios/portfolio";
import type { RankingStore } from "../engine/scenarios/ranking-store";
import { oneColumn, type RowSums, shifted, sumRows, type Table } from "../engine/scenarios/table";
import { Total } from "../engine/scenarios/total";
import { align, type Alignment, keptRows } from "./alignment";
import type { Block } from "./block";
import { drawNumbers } from "./draws";
import { checkHeadings, checkLastRow } from "./guards";
import { conventionsIn, type Options, samplesIn } from "./options";
import { keptProbabilities, readProbabilities, unlessEqual, whereProbable } from "./probabilities";
import { placeIn, type Range, type RangeSettings, readRange, unitNames } from "./range";
import { isOmitted, needed } from "./values";

/** Leaves room for the sums and differences that follow, well short of the largest double. */
const LARGEST_AMOUNT = 1e300;

export interface ScenarioArguments {
  readonly range: Block | null;
  readonly total?: Block | null;
  readonly probs?: Block | null;
}

export interface ScenarioSettings {
  readonly rankings?: RankingStore;
  /** What the function calls its table, if not `range`. */
  readonly argument?: string;
  /** What it calls its probabilities, if not `probs`. */
  readonly probsArgument?: string;
  /** The columns are taken one at a time, so a heading such as Total is no fault. */
  readonly columnsApart?: boolean;
  /** Further arguments with a row for each scenario, from `readBeside`. Blanks in them are 0. */
  readonly beside?: readonly Range[];
  /** The same, but a blank beside data is an error. */
  readonly strictlyBeside?: readonly Range[];
}

/** A valid scenario table in loss terms. Rows that are skipped, or have no probability, are not in the portfolio. */
export interface Scenarios {
  readonly portfolio: Portfolio;
  readonly names: readonly string[];
  readonly range: Range;
  /** Every argument that was read, `range` first. */
  readonly ranges: readonly Range[];
  /** The rows of data that are not skipped as blank. */
  readonly filled: Alignment;
  /** The rows of data that are in the portfolio. `keptRows` lines another argument up with them. */
  readonly counted: Alignment;
}

/** Reads an argument that lies beside the table `main`. The option `header` covers it if it is as long. */
export function readBeside(
  argument: string,
  block: Block,
  main: Block | null,
  options: Options,
  settings: RangeSettings = {},
): Range {
  return readRange(argument, block, { ...settings, header: options.has("header") && block.rows === main?.rows });
}

export function readScenarios(args: ScenarioArguments, options: Options, settings: ScenarioSettings = {}): Scenarios {
  const { argument = "range", probsArgument = "probs", beside = [], strictlyBeside = [] } = settings;
  const main = needed(argument, args.range, "Select the losses, with a row for each scenario.");
  const read = (name: string, block: Block | null = null): Range | undefined =>
    isOmitted(block) ? undefined : readBeside(name, block, main, options);
  const range = readBeside(argument, main, main, options);
  const total = read("total", args.total);
  const probs = read(probsArgument, args.probs);
  const added = options.has("added");
  if (added && !total)
    throw faultAt(
      "options",
      say`${opt("added")} needs ${arg("total")}, the book that ${arg(argument)} joins.`,
      say`Give it, or remove ${opt("added")}.`,
    );

  const strict = [total, probs, ...strictlyBeside].filter((given) => given !== undefined);
  const ranges = [range, ...strict, ...beside];
  const filled = align(ranges, argument === "total" ? ranges : strict, options);
  let rows = rowsOf(range, filled);
  if (!options.has("asis")) {
    if (!settings.columnsApart && (!total || added || options.has("total"))) checkHeadings(range);
    if (total) checkHeadings(total);
    checkLastRow(rows.table, rows, placeIn(range, filled.dataRows - 1));
  }

  const probabilities = probs && readProbabilities(probs, filled, options);
  const counted = probabilities ? whereProbable(filled.dataRows, probabilities) : filled;
  if (counted.kept && counted !== filled) rows = rowsOf(range, counted);
  const ranked = total ? joined(rowsOf(total, counted), added ? rows : undefined) : rows;
  if (!(Math.max(rows.magnitude, ranked.magnitude) <= LARGEST_AMOUNT)) {
    const tooLarge = rows.magnitude <= LARGEST_AMOUNT ? "total" : argument;
    throw faultAt(tooLarge, `amounts above ${LARGEST_AMOUNT} are too large to add up.`, "State them in larger units.");
  }

  const asLosses = (values: Float64Array): Float64Array =>
    options.has("payoff") ? values.map((value) => 0 - value) : values;
  const wasAddedUp = added || (total ?? range).table.units > 1;
  const portfolio = new Portfolio(
    { ...rows.table, values: asLosses(rows.table.values) },
    new Total(asLosses(ranked.sums), {
      probs: probabilities && unlessEqual(keptProbabilities(probabilities, counted)),
      magnitude: wasAddedUp ? ranked.magnitude : 0,
      ...conventionsIn(options),
      findDraws: () => drawNumbers(argument, filled, counted, samplesIn(options)),
      store: settings.rankings,
    }),
  );
  return { portfolio, names: unitNames(range), range, ranges, filled, counted };
}

function rowsOf(range: Range, alignment: Alignment): RowSums & { table: Table } {
  const table = keptRows(range.table, alignment);
  const packed = alignment.kept ? undefined : range.rowSums;
  if (!packed) return { table, ...sumRows(table) };
  return { table, sums: keptRows(oneColumn(packed.sums), alignment).values, magnitude: packed.magnitude };
}

function joined(book: RowSums, newBusiness: RowSums | undefined): RowSums {
  if (!newBusiness) return book;
  return { sums: shifted(book.sums, 1, newBusiness.sums), magnitude: book.magnitude + newBusiness.magnitude };
}
