import { kindOf } from "../../cells/cell-kind";
import { isCalendarYear } from "../../cells/dates";
import { sampledAmount } from "../../cells/roles";
import { arg, say } from "../../engine/faults";
import { type Outline, type OutlineColumn, sampleOf } from "../outline";
import { AS_IT_IS, EACH_ROW_A_SCENARIO, FileQuestion } from "../source";
import { type Columns, keyOf, meaning, quotedNames } from "./chosen-columns";
import { eventColumn, lettersOf } from "./model-columns";

const MOST_ACCOUNTING_PERIODS = 53;

/** What shows a column to hold the simulated years of a list. */
export type YearSign = "repeats" | "skips numbers" | "stands beside an event ID" | "was named";

export interface YearColumn {
  readonly column: OutlineColumn;
  readonly sign: YearSign;
}

type Pattern = "repeats" | "skips numbers" | "counts" | "constant" | "calendar" | "other";

/** The columns that may count simulated years, to judge by their headings and first rows. */
export function yearCandidates(outline: Outline, columns: Columns): Columns {
  const isNumeric = (column: OutlineColumn): boolean => {
    const cells = sampleOf(outline, column);
    return (
      cells.filter((cell) => kindOf(cell) === "number").length > cells.length / 2 ||
      (cells.length > 0 && kindOf(cells[0]) === "number")
    );
  };
  const counters = meaning(columns, "year", "scenario").filter(isNumeric);
  return counters.length > 0 ? counters : meaning(columns, "sample").filter(isNumeric);
}

export const sampledYears = (outline: Outline, column: OutlineColumn): Float64Array =>
  Float64Array.from(sampleOf(outline, column), sampledAmount);

/** `excused` rows were left out, and so may explain as many gaps. Values that are not numbers are passed over. */
function patternOf({ name }: OutlineColumn, values: Float64Array, excused: number): Pattern {
  let [least, most, count, rises] = [Infinity, -Infinity, 0, true];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || value < 0) return "other";
    rises &&= value > most;
    if (value < least) least = value;
    if (value > most) most = value;
    count++;
  }
  if (
    isCalendarYear(least) &&
    isCalendarYear(most) &&
    /year|yr|period|jahr|année|año/i.test(name) &&
    !/sim|trial/i.test(name)
  )
    return "calendar";
  if (least === most) return "constant";
  const span = most - least + 1;
  if (
    span < count ||
    (!rises &&
      values
        .slice()
        .sort()
        .some((value, k, sorted) => value === sorted[k - 1]))
  )
    return "repeats";
  return span > count + excused ? "skips numbers" : "counts";
}

export const isCalendar = (column: OutlineColumn, values: Float64Array): boolean =>
  patternOf(column, values, 0) === "calendar";

/** The column that makes the rows a list of events, or null if they are scenarios. */
export function findYearColumn(
  outline: Outline,
  candidates: Columns,
  values: readonly Float64Array[],
  excused = 0,
): YearColumn | null {
  const hasEvent = eventColumn(outline, outline.columns) !== undefined;
  const all = candidates.map((column, k) => ({
    column,
    values: values[k],
    pattern: patternOf(column, values[k], excused),
  }));
  const isHistory = !hasEvent && all.some(({ pattern }) => pattern === "calendar");
  const hasCounter = all.some(({ pattern }) => pattern === "counts");
  const telling = all.filter(({ column, pattern, values }) => {
    if (column.meaning !== "year") return pattern === "repeats" && !hasCounter;
    const isAccounting =
      isHistory &&
      lettersOf(column.name).startsWith("period") &&
      values.every((value) => value <= MOST_ACCOUNTING_PERIODS);
    return !isAccounting && (pattern === "repeats" || (pattern === "skips numbers" && (hasEvent || !hasCounter)));
  });
  if (telling.length === 0) {
    const beside = ["counts", "constant"].flatMap((wanted) =>
      all.filter(({ column, pattern }) => column.meaning === "year" && pattern === wanted),
    );
    return hasEvent && beside.length > 0 ? { column: beside[0].column, sign: "stands beside an event ID" } : null;
  }
  // Oasis has both a period and the year of the event's date.
  const first = telling.find(({ column }) => lettersOf(column.name).startsWith("period")) ?? telling[0];
  const isPeriod = hasEvent && lettersOf(first.column.name).startsWith("period");
  const rivals = telling.filter(
    ({ values }) => !isPeriod && values.some((value, row) => !Object.is(value, first.values[row])),
  );
  if (rivals.length > 0) {
    const columns = [first, ...rivals].map(({ column }) => column);
    throw new FileQuestion(
      {
        cause: `${quotedNames(columns)} could each count the simulated years.`,
        remedies: [say`Choose with ${arg("period")}, and give their number with ${arg("years")}.`],
        settlements: [AS_IT_IS],
      },
      [
        ...columns.map((column) => ({ label: column.name, settings: { period: keyOf(column, outline.columns) } })),
        EACH_ROW_A_SCENARIO,
      ],
    );
  }
  return { column: first.column, sign: hasEvent ? "stands beside an event ID" : (first.pattern as YearSign) };
}
