import { sumOf } from "../engine/numerics/sum";
import type { Cell } from "./cell";
import { kindOf } from "./cell-kind";
import { findSums, isNearlySum } from "./column-sums";
import { areDateNumbers, isDateText } from "./dates";
import { type Meaning, mayBeTotal, readHeading, wordsOf } from "./headings";
import { finestPlace } from "./rounding";
import { readNumber } from "./text-number";

const PROBABLY = /^(?:p|pr|w|likelihood|chance|wahrscheinlichkeit|probabilit[éà]|probabilidad)$/i;
/** Headings that are also units' names, so the cells must agree. */
const PERHAPS_CUMULATIVE = /^(?:level|confidence(?: level)?|cum\w*)$/;
const SYMBOL = /^[fsq]$/;
const PERHAPS_RETURN_PERIOD = /^(?:rp|rp years?|1 in(?: [nx])?(?: years)?|years)$/;
/** Fewer rows than this may follow a pattern by chance. */
const TELLING_ROWS = 10;

interface Sampled {
  readonly heading: string;
  readonly cells: readonly Cell[];
  /** With 0 for a blank, and NaN for text that is no number. */
  readonly values: readonly number[];
  meaning: Meaning;
}

export function sampledAmount(cell: Cell): number {
  if (typeof cell === "boolean") return NaN;
  const value = typeof cell === "string" ? (cell.trim() === "" ? 0 : readNumber(cell)) : (cell ?? 0);
  return typeof value === "number" ? value : NaN;
}

const countsUp = (values: readonly number[]): boolean =>
  Number.isInteger(values[0]) && values.every((value, i) => value === values[0] + i);
const areDistinctWholes = (values: readonly number[]): boolean =>
  values.every((value) => Number.isInteger(value) && value >= 0) && new Set(values).size === values.length;
const areFractions = (values: readonly number[]): boolean => values.every((value) => value >= 0 && value <= 1);
const isMonotone = (values: readonly number[]): boolean =>
  [1, -1].some((way) => values.every((value, i) => i === 0 || way * (value - values[i - 1]) >= 0));

/** What a column shows by itself. One with even one amount stays a unit, so that its bad cells are reported. */
function ownMeaning({ heading, cells, values }: Omit<Sampled, "meaning">): Meaning {
  const headed = readHeading(heading)?.meaning;
  if (values.some(Number.isNaN)) {
    const filled = cells.filter((cell) => kindOf(cell) !== "blank");
    if (filled.every(isDateText) && headed !== "season") return "date";
    const kinds = new Set(filled.map(kindOf));
    const holdsLabels = kinds.has("label") && !kinds.has("number") && !kinds.has("unread amount");
    const isAmount = headed === undefined || headed === "total" || headed === "probability";
    return holdsLabels && isAmount ? "name" : (headed ?? "unit");
  }
  const isHeadedAsTime = headed === "season" || (headed === "year" && !/sim|trial/i.test(heading));
  const mayBeDates = isHeadedAsTime || (headed === undefined && !/loss|claim|amount/i.test(heading));
  if (mayBeDates && areDateNumbers(values, isHeadedAsTime)) return "date";
  if (headed || values.length < 2 || !isMonotone(values) || values[0] === values.at(-1)) return headed ?? "unit";
  const isNamedSo =
    PERHAPS_CUMULATIVE.test(wordsOf(heading)) || (SYMBOL.test(wordsOf(heading)) && new Set(values).size > 5);
  if (isNamedSo && areFractions(values) && sumOf(values) > 1.001) return "cumulative";
  if (/^(?:ep|[ao]ep|poe)$/.test(wordsOf(heading)) && areFractions(values)) return "cumulative";
  return PERHAPS_RETURN_PERIOD.test(wordsOf(heading)) && values.every((value) => value >= 1) ? "return period" : "unit";
}

/** R and pandas lead with row names under no heading, and R heads them X when it reads them back. */
function markRowNames(columns: readonly Sampled[], unitCount: () => number): void {
  const isHeaded = columns.some(({ heading }) => heading !== "");
  for (const [j, column] of columns.slice(0, 3).entries()) {
    const { heading, values } = column;
    if (column.meaning !== "unit" || unitCount() < 2) continue;
    const isUnnamed = isHeaded && columns.slice(0, j + 1).every((earlier) => earlier.heading === "");
    const isRenamed = j < 2 && /^X(?:\.\d)?$/.test(heading) && !columns.some((other) => other.heading === "Y");
    const isCounter = j === 0 && values.length >= TELLING_ROWS && countsUp(values);
    const isAmongFractions = (): boolean =>
      columns.some((other) => other.meaning === "unit" && !other.values.every(Number.isInteger));
    if (
      isRenamed &&
      values.length > 2 &&
      areDistinctWholes(values) &&
      (isAmongFractions() || (values[0] === 1 && countsUp(values)))
    )
      column.meaning = "code";
    const isIndex =
      j === 0 && heading === "" && columns[1].heading === ""
        ? values.every(Number.isInteger)
        : areDistinctWholes(values);
    if (isCounter || (isUnnamed && isIndex) || (heading === "...1" && isIndex)) column.meaning = "code";
  }
}

function areProbabilities({ heading, values }: Sampled): boolean {
  if (!values.every((value) => value >= 0 && value < 1)) return false;
  return PROBABLY.test(heading) || (values.length > 3 && Math.abs(sumOf(values) - 1) < 1e-6);
}

/** Whether each step is the probability of the row before it or after it, as in F(x) or S(x). */
function accumulates(values: readonly number[], probs: readonly number[]): boolean {
  if (values.length < 3 || !areFractions(values) || !isMonotone(values) || values[0] === values.at(-1)) return false;
  const slack = 1e-9 + Math.min(0.01, finestPlace(values)) + Math.min(0.01, finestPlace(probs));
  return [0, 1].some((lag) =>
    values.every((value, i) => i === 0 || Math.abs(Math.abs(value - values[i - 1]) - probs[i - lag]) <= slack),
  );
}

/** The numbers 1 to n, in the order of the other units' sum. */
function isRank(column: Sampled, units: readonly Sampled[]): boolean {
  const { values } = column;
  if (
    values.length < TELLING_ROWS / 2 ||
    countsUp(values) ||
    !values.every((value) => value >= 1 && value <= values.length) ||
    !areDistinctWholes(values)
  )
    return false;
  const totals: number[] = [];
  values.forEach((rank, i) => (totals[rank - 1] = sumOf(units.map((unit) => (unit === column ? 0 : unit.values[i])))));
  return isMonotone(totals) && totals.some((total) => !Number.isInteger(total) || Math.abs(total) > 2 * values.length);
}

function markSums(columns: readonly Sampled[]): void {
  const amounts = columns.filter(({ meaning }) => meaning === "unit" || meaning === "total");
  const isHinted = ({ meaning, heading }: Sampled): boolean => meaning === "total" || mayBeTotal(heading);
  const sums = findSums(amounts.map((column) => ({ values: column.values, isHinted: isHinted(column) })));
  let isTaken = amounts.some(({ meaning }, k) => meaning === "total" && sums.get(k) !== "subtotal");
  for (const [k, kind] of sums) {
    if (amounts[k].meaning === "total" && kind === "total") continue;
    amounts[k].meaning = isTaken ? "subtotal" : kind;
    isTaken ||= kind === "total";
  }
  const units = amounts.flatMap(({ meaning }, k) => (meaning === "unit" ? [k] : []));
  const valueAt = (row: number, k: number): number => amounts[k].values[row];
  const total = units.find((k) => isHinted(amounts[k]) && isNearlySum(amounts[k].values.length, valueAt, k, units));
  if (total !== undefined) amounts[total].meaning = isTaken ? "subtotal" : "total";
}

/** What each column holds, from its heading (`""` for none) and some rows of data. */
export function meaningsOf(headings: readonly string[], sample: readonly (readonly Cell[])[]): Meaning[] {
  const rows = sample.filter((row) => row.some((cell) => cell !== null));
  const columns = headings.map((heading, j): Sampled => {
    const cells = rows.map((row) => row[j] ?? null);
    const values = cells.map(sampledAmount);
    return { heading, cells, values, meaning: ownMeaning({ heading, cells, values }) };
  });
  const those = (meaning: Meaning): Sampled[] => columns.filter((column) => column.meaning === meaning);
  markRowNames(columns, () => those("unit").length);
  if (those("probability").length === 0 && those("unit").length > 1) {
    const likely = those("unit").filter(areProbabilities);
    if (likely.length === 1) likely[0].meaning = "probability";
  }
  const [probs, ...others] = those("probability");
  for (const column of probs ? [...those("unit"), ...others] : []) {
    const isLastUnit = (): boolean => column.meaning === "unit" && those("unit").length === 1;
    if (accumulates(column.values, probs.values) && !isLastUnit()) column.meaning = "cumulative";
  }
  markSums(columns);
  const units = those("unit");
  for (const column of units.length > 1 ? units : []) if (isRank(column, units)) column.meaning = "code";
  return columns.map(({ meaning }) => meaning);
}

export function columnName(heading: string, column: number): string {
  return heading || `Unit ${column + 1}`;
}
