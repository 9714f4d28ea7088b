import type { Block } from "../../cells/block";
import { type Cell, folded } from "../../cells/cell";
import { findSums } from "../../cells/column-sums";
import { checkTableSize, counted } from "../../cells/limits";
import { quoted } from "../../cells/messages";
import { headingFor } from "../../cells/results";
import { yearSums } from "../../engine/events/long-list";
import { arg, type Phrase, say } from "../../engine/faults";
import { columnOf, sumRows, type Table } from "../../engine/scenarios/table";
import { bodyOf, type CodedColumn } from "../column-stores";
import type { OpenTable } from "../open-table";
import { type Outline, type OutlineColumn, sampleOf } from "../outline";
import { AS_IT_IS, EACH_ROW_A_SCENARIO, FileQuestion, type FileAnswer } from "../source";
import { type ChosenColumns, columnIn, type Columns, keyOf, meaning, namesOf, quotedNames } from "./chosen-columns";
import { checkRoom } from "./event-list";
import { TOTAL_NAME } from "./list-units";
import { ofKind } from "./model-columns";
import { overlapping } from "./perspectives";
import { isCalendar, sampledYears } from "./year-column";

/** Dates that come again less often than this are the coincidences of a list of claims. */
const TELLING_SHARE = 0.25;
const SAMPLED_ROWS = 500;

export interface StackColumns {
  readonly date: OutlineColumn;
  /** The months or days beside a column of years. */
  readonly seasons: Columns;
  readonly labels: Columns;
}

/** Series that were stacked one below another, set side by side. */
export interface StackedSeries {
  readonly shape: "series";
  readonly names: readonly string[];
  readonly table: Table;
  readonly dateName: string;
  readonly dates: readonly Cell[];
  readonly account: readonly string[];
  readonly notes: readonly string[];
}

/** The columns that would show series to be stacked: a date, and labels that recur. */
export function stackColumns({ outline, options }: OpenTable, columns: Columns): StackColumns | null {
  const variety = (column: OutlineColumn): number => new Set(sampleOf(outline, column)).size;
  const years = meaning(columns, "year").filter((column) => isCalendar(column, sampledYears(outline, column)));
  const scenarios = meaning(columns, "scenario", "year").filter((column) => isNamed(outline, column));
  const [date] = [...meaning(columns, "date"), ...years, ...scenarios].sort((a, b) => variety(b) - variety(a));
  if (!date) return null;
  const named = columnIn("by", options.by, columns);
  const recurring = meaning(columns, "name", "code").filter((column) => variety(column) < outline.scenarios.length);
  const labels = [...new Set([...(named ? [named] : []), ...recurring])];
  return labels.length > 0 ? { date, seasons: meaning(columns, "season"), labels } : null;
}

const isNamed = (outline: Outline, column: OutlineColumn): boolean => sampledYears(outline, column).every(Number.isNaN);

/** Each row's number among the combinations of some columns' labels, in order of first mention. */
function combined(columns: readonly CodedColumn[]): { codes: Int32Array; count: number } {
  let [codes, count] = [Int32Array.from(columns[0].codes), columns[0].labels.length];
  for (const next of columns.slice(1)) {
    const seen = new Map<number, number>();
    codes = codes.map((code, row) => {
      const key = code * next.labels.length + next.codes[row];
      return seen.get(key) ?? (seen.set(key, seen.size), seen.size - 1);
    });
    count = seen.size;
  }
  return { codes, count };
}

/** Sets stacked series side by side, asks how to, or returns null if the rows are not such series. */
export function unstack(
  table: OpenTable,
  stack: StackColumns,
  read: readonly CodedColumn[],
  chosen: ChosenColumns,
  range: Block,
): StackedSeries | null {
  const { columns } = table.outline;
  const time = read.slice(0, 1 + stack.seasons.length);
  const all = stack.labels.map((column, k) => ({ column, read: read[time.length + k] }));
  const labels = all.filter((label) => label.read.labels.length > 1);
  const named = columnIn("by", table.options.by, columns);
  const { codes: dateOf, count: dates } = combined(time);
  const rows = dateOf.length;
  if (labels.length === 0 || dates === 1) return null;
  const labelled = combined([...time, ...labels.map((label) => label.read)]).count;
  const apart = labels.filter((label) => combined([...time, label.read]).count === rows);
  const isInRuns = apart.some(({ read: { codes } }) => codes.every((code, row) => code >= (codes[row - 1] ?? 0)));
  if (named === undefined && (labelled === dates || (labelled - dates < TELLING_SHARE * rows && !isInRuns)))
    return null;

  const ask = (why: string, remedy: Phrase, replies: readonly FileAnswer[] = []): never => {
    const cause = `The same ${quoted(stack.date.name)} comes again under different labels, as if series were stacked one below another, ${why}.`;
    throw new FileQuestion({ cause, remedies: [remedy], settlements: [AS_IT_IS] }, [...replies, EACH_ROW_A_SCENARIO]);
  };
  const byEach = (candidates: Columns): FileAnswer[] =>
    candidates.map((column) => ({ label: `A unit for each ${column.name}`, settings: { by: keyOf(column, columns) } }));
  const by = named === undefined ? apart[0] : all.find(({ column }) => column.field === named?.field);
  const isTotal = (label: Cell): boolean => TOTAL_NAME.test(folded(String(label)));
  const overlaps = ({ column, read }: (typeof labels)[number]): boolean =>
    ofKind([column], "perspective").length > 0 || overlapping(read.labels.map(String)).length > 0;
  const mixed = labels.find(
    (label) => overlaps(label) || (label.read.labels.some(isTotal) && (named === undefined ? !by : label !== by)),
  );
  if (mixed)
    ask(
      `and some under ${quoted(mixed.column.name)} include others`,
      "Keep only the rows of series that do not overlap.",
    );
  if (chosen.probs.length > 0) ask("each row with a probability", "Give each series a column of its own.");
  if (named === undefined && !by) {
    const candidates = labels.map(({ column }) => column);
    const replies = [...byEach(candidates), { label: "Add them all up by date", settings: { by: "none" } }];
    ask(
      `but no one of ${quotedNames(candidates)} tells them apart`,
      say`To add up each date's rows, name the column of units with ${arg("by")}, or give ${arg("by")} none.`,
      replies,
    );
  }
  if (named === undefined && chosen.range.length > 1) {
    const replies = chosen.range.map((column) => ({
      label: column.name,
      settings: { units: [keyOf(column, columns)] },
    }));
    ask(
      "with several columns of amounts",
      say`Choose one with ${arg("units")}, or add up each date's rows with ${arg("by")} none.`,
      [...replies, { label: "Add up each column by date", settings: { by: "none" } }],
    );
  }

  const amounts = bodyOf(range);
  const values = by?.read.labels ?? chosen.range.map(({ name }) => name);
  checkTableSize("The table", 1, values.length);
  checkRoom(table, dates, values.length);
  const losses = by
    ? { table: { rows, units: 1, values: sumRows(amounts).sums }, unitOf: Int32Array.from(by.read.codes) }
    : { table: amounts };
  const sideBySide = yearSums({ ...losses, units: values.length }, dateOf, dates);
  const top = { ...sideBySide, rows: Math.min(dates, SAMPLED_ROWS) };
  const sums = findSums(values.map((value, unit) => ({ values: [...columnOf(top, unit)], isHinted: isTotal(value) })));
  const totals = values.flatMap((value, unit) => (by && (sums.has(unit) || isTotal(value)) ? [unit] : []));
  const totalNames = totals.map((unit) => quoted(values[unit])).join(", ");
  if (named === undefined && totals.length > 0) {
    ask(
      `and ${totalNames} seems to be a total of others`,
      say`To leave it out and take the rest as units, give ${arg("by")} "${by!.column.name}".`,
      [{ ...byEach([by!.column])[0], label: `Leave out ${totalNames}` }],
    );
  }
  const names = values
    .filter((_, unit) => !totals.includes(unit))
    .map((value) => headingFor(String(value ?? "Unnamed")));
  const missing = by ? dates * values.length - combined([...time, by.read]).count : 0;
  const firstRows = new Int32Array(dates).fill(-1);
  dateOf.forEach((date, row) => firstRows[date] < 0 && (firstRows[date] = row));
  return {
    shape: "series",
    names,
    table: {
      rows: dates,
      units: names.length,
      values: sideBySide.values.filter((_, at) => !totals.includes(at % values.length)),
    },
    dateName: stack.date.name,
    dates: Array.from(firstRows, (row) => time[0].labels[time[0].codes[row]]),
    account: [
      `Rows: ${counted(dates)}, one for each ${namesOf([stack.date, ...stack.seasons], " and ")}`,
      by
        ? `Units: ${names.length}, by ${by.column.name}, from ${namesOf(chosen.range, " + ")}`
        : `Units: ${namesOf(chosen.range)}, each added up by date`,
      "Total: the sum of the units",
      "Probabilities: equal",
    ],
    notes: [
      `The rows were series stacked one below another, and were set side by side by ${stack.date.name}.`,
      ...(totals.length > 0 ? [`Left out as a total of others: ${totalNames}.`] : []),
      ...(missing > 0 ? [`Dates that a series lacks, read as 0: ${counted(missing)}.`] : []),
    ],
  };
}
