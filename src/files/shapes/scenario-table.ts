import type { Block } from "../../cells/block";
import { findSums } from "../../cells/column-sums";
import { type Meaning, mayBeTotal } from "../../cells/headings";
import { counted } from "../../cells/limits";
import { finestPlace, roundingOfSum } from "../../cells/rounding";
import type { Place } from "../../engine/faults";
import { sumOf } from "../../engine/numerics/sum";
import { columnOf } from "../../engine/scenarios/table";
import type { ReadColumns } from "../column-reader";
import { bodyOf } from "../column-stores";
import type { OpenTable } from "../open-table";
import { withMeaning } from "../outline";
import { type ChosenColumns, type Columns, namesOf, notUsed } from "./chosen-columns";

const TOTAL_SLACK = 1e-4;
const GRID_SLACK = 0.01;
const SPREAD_CELLS = 10_000;
const FEWEST_SPREAD_ROWS = 12;

/** A file with a row for each scenario, as the arguments of a function: each block has its names in row 0. */
export interface ScenarioTable {
  readonly shape: "scenarios";
  readonly range: Block;
  readonly total: Block | null;
  readonly probs: Block | null;
  /** All of the file's columns, in the roles that they were given. */
  readonly columns: Columns;
  /** The lines that were left out as unlabelled statistics. */
  readonly omitted: ReadonlySet<number>;
  /** The first and last lines of scenarios, and how many scenarios there are. */
  readonly extent: { readonly first: number; readonly last: number; readonly count: number };
  /** How many rows have a date but no numbers. */
  readonly emptyDates: number;
  /** What was taken as what. */
  readonly account: readonly string[];
  /** What was left out or assumed. */
  readonly notes: readonly string[];
  /** Where in the file a row or a cell of `range`, `total` or `probs` is. */
  readonly locate: (place: Place) => string | undefined;
}

/** Rows from all over a block, since the first of a sorted file may all be 0. */
function spreadColumns({ rows, columns, values }: Block): number[][] {
  const count = Math.min(rows - 1, Math.max(FEWEST_SPREAD_ROWS, Math.floor(SPREAD_CELLS / columns)));
  const picks = Array.from({ length: count }, (_, k) => rows - 1 - Math.floor((k * (rows - 1)) / count));
  return Array.from({ length: columns }, (_, column) => picks.map((row) => values[row * columns + column]));
}

/** Whether the totals are the sums of the units, to the rounding shown. */
export function isRoundedSum(total: Block, range: Block): boolean {
  const [totals, sums] = [total.rowSums, range.rowSums];
  const coarsest = (block: Block): number => Math.max(...spreadColumns(block).map(finestPlace));
  const typical = totals.reduce((sum, value) => sum + Math.abs(value), 0) / totals.length;
  const rounding = roundingOfSum(coarsest(total), 1) + roundingOfSum(coarsest(range), range.columns);
  const allowed = rounding < typical / 4 ? rounding : 0;
  return totals.every(
    (value, i) => Math.abs(value - sums[i]) <= Math.max(allowed, TOTAL_SLACK * Math.max(typical, Math.abs(value))),
  );
}

/** The columns again, if the whole file shows some of the units to be sums or probabilities where its top did not. */
export function secondLook(table: OpenTable, columns: Columns, chosen: ChosenColumns, range: Block): Columns | null {
  if (table.options.units || range.columns < 2 || range.texts.length > range.columns) return null;
  const spread = spreadColumns(range);
  const found: Map<number, Meaning> = findSums(
    spread.map((values, k) => ({ values, isHinted: mayBeTotal(chosen.range[k].name) })),
  );
  const small = spread.flatMap((values, k) =>
    values.every((value) => value >= 0 && value < 1) && sumOf(values) <= 1 ? [k] : [],
  );
  const mayLackProbs =
    chosen.probs.length === 0 && !table.options.probs && range.rows > table.outline.scenarios.length + 1;
  const probs =
    mayLackProbs && small.length < 5 ? small.filter((k) => Math.abs(sumOf(columnOf(bodyOf(range), k)) - 1) < 1e-6) : [];
  if (probs.length === 1) found.set(probs[0], "probability");
  if (found.size === 0) return null;
  const meaningAt = new Map(
    Array.from(found, ([k, kind]) => [chosen.range[k].field, kind === "total" ? "subtotal" : kind] as const),
  );
  return columns.map((column) =>
    meaningAt.has(column.field) ? withMeaning(column, meaningAt.get(column.field)!) : column,
  );
}

/** Turns a density on an even grid of losses into probabilities, in place. Returns whether it was one. */
function scaleDensity(probs: Block, { rowSums: totals }: Block): boolean {
  const [sum, step] = [sumOf(probs.values), Math.abs(totals[2] - totals[1])];
  const isEven = totals.every(
    (total, i) => i < 2 || Math.abs(Math.abs(total - totals[i - 1]) - step) <= GRID_SLACK * step,
  );
  if (!isEven || Math.abs(sum - 1) <= GRID_SLACK || !(Math.abs(sum * step - 1) <= GRID_SLACK)) return false;
  probs.values.forEach((density, i) => (probs.values[i] = density / sum));
  return true;
}

export function asScenarioTable(
  { options }: OpenTable,
  columns: Columns,
  chosen: ChosenColumns,
  read: ReadColumns,
  warnings: readonly string[],
): ScenarioTable {
  const [range, total, probs] = read.blocks as [Block, Block | null, Block | null];
  // A rounded total has false ties. So where it only repeats the sum of the units, the exact sum is used.
  const wasProposed = total !== null && !options.total && !options.isAdded;
  const isSum = wasProposed && isRoundedSum(total, range);
  const proposal = isSum
    ? `the sum of the units, which ${namesOf(chosen.total)} matches`
    : `${namesOf(chosen.total)}, which is not the sum of the units`;
  const isDensity =
    probs?.columns === 1 &&
    !options.isWeighed &&
    /dens|pdf|^f\b/i.test(chosen.probs[0].name) &&
    scaleDensity(probs, range);
  const used = [...chosen.range, ...chosen.total, ...chosen.probs];
  const [unused, ...sums] = notUsed(columns, used);
  const { lines, placeOf, omitted } = read;
  const roleless = columns.map((column) => (column.role === "identifier" ? column : withMeaning(column, "code")));
  const byField = new Map(used.map((column) => [column.field, column] as const).reverse());
  const unnumbered = [...read.unnumbered.keys()];
  return {
    shape: "scenarios",
    range,
    total: isSum ? null : total,
    probs,
    columns: roleless.map((column) => byField.get(column.field) ?? column),
    omitted,
    emptyDates: read.emptyDates,
    extent: { first: lines.lineOf(0), last: lines.lineOf(lines.count - 1), count: lines.count },
    account: [
      `Rows: ${counted(range.rows - 1)}`,
      `Units: ${namesOf(chosen.range)}`,
      `Total: ${wasProposed ? proposal : namesOf(chosen.total, " + ") || "the sum of the units"}`,
      `Probabilities: ${namesOf(chosen.probs) || "equal"}${isDensity ? ", times the step between losses" : ""}`,
      ...(unused ? [unused] : []),
    ],
    notes: [
      ...sums,
      ...read.notes,
      ...(unnumbered.length > 0
        ? [`Rows taken as scenarios though they lack a number or a date: ${counted(unnumbered.length)}.`]
        : []),
      ...warnings,
    ],
    locate: ({ argument, row, column = -1 }) =>
      row === undefined || !Object.hasOwn(chosen, argument)
        ? undefined
        : placeOf(row, chosen[argument as keyof ChosenColumns][column]),
  };
}
