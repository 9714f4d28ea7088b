import type { Cell } from "../cells/cell";
import { kindOf } from "../cells/cell-kind";
import { isDateText } from "../cells/dates";
import { type ColumnRole, type Meaning, roleOf } from "../cells/headings";
import { findLayout } from "../cells/layout";
import { checkTableSize } from "../cells/limits";
import { quoted } from "../cells/messages";
import { sampledAmount, columnName, meaningsOf } from "../cells/roles";
import { InputError } from "../engine/errors";
import { RowLabels } from "./row-labels";
import { isBlank, type FileRow, type RowSource } from "./rows";
import { findSideBlocks } from "./side-cells";
import { FileQuestion } from "./source";

export interface OutlineColumn {
  readonly name: string;
  readonly meaning: Meaning;
  readonly role: ColumnRole;
  /** Its place among a row's cells, from 0. */
  readonly field: number;
}

/** The table as its first rows show it. */
export interface Outline {
  readonly columns: readonly OutlineColumn[];
  /** By field, with `""` for none. Null without a header. */
  readonly headings: readonly string[] | null;
  /** Without a header, the same as `firstLine`. */
  readonly headerLine: number;
  readonly firstLine: number;
  /** The last line of the sample. */
  readonly lastSeenLine: number;
  /** A row's fields from this one on lie beside the table. */
  readonly width: number;
  /** Fields whose cells lie beside the table, down to `lastSeenLine`. */
  readonly sideFields: ReadonlySet<number>;
  /** Columns beside the table that may yet be part of it. */
  readonly doubtful: readonly OutlineColumn[];
  readonly labels: RowLabels;
  /** The sample's scenarios. */
  readonly scenarios: readonly FileRow[];
  readonly notes: readonly string[];
}

export const withMeaning = (column: OutlineColumn, meaning: Meaning): OutlineColumn => ({
  ...column,
  meaning,
  role: roleOf(meaning),
});

export const sampleOf = ({ scenarios }: Outline, { field }: OutlineColumn): Cell[] =>
  scenarios.map(({ cells }) => cells[field] ?? null);

export function headingOf(cell: Cell | undefined): string {
  return String(cell ?? "")
    .normalize()
    .replace(/\s+/g, " ")
    .trim();
}

export function withoutFields(cells: readonly Cell[], fields: ReadonlySet<number>): readonly Cell[] {
  return fields.size === 0 ? cells : cells.map((cell, field) => (fields.has(field) ? null : cell));
}

/** NumPy writes its header as a comment, with whatever separator it was given. */
function headingsIn(cells: readonly Cell[], width: number): string[] {
  const headings = cells.map((cell) => headingOf(cell).replace(/^# /, ""));
  if (headings[0] !== "#" || (headings.length === width && !headings[1]?.includes(","))) return headings;
  const listed = headings
    .slice(1)
    .join(" ")
    .split(/ ?[,;] ?/);
  return listed.length === width ? listed : headings.slice(1);
}

/** R writes no heading, and no separator, above its column of row names. */
function hasRowNames(headings: readonly string[], data: readonly FileRow[]): boolean {
  const full = data.filter(({ cells }) => cells.length > 1);
  return (
    full.every(({ cells }) => cells.length === headings.length + 1) && full.some(({ cells }) => !isBlank(cells.at(-1)))
  );
}

const isWords = (cell: Cell): boolean => isBlank(cell) || (kindOf(cell) === "label" && !isDateText(cell));
const isDash = (cell: Cell): boolean => typeof cell === "string" && /^[-−–—]$/.test(cell.trim());

/** Dashes under the header are zeros in an accounting format, or else a rule or a row of "no unit". */
function isRule([first, ...rest]: readonly FileRow[], rows: RowSource): boolean {
  if (rest.length === 0 || !first.cells.every((cell) => isBlank(cell) || isDash(cell))) return false;
  const lacksName = rest[0].cells.some((cell, field) => kindOf(cell) === "label" && isBlank(first.cells[field]));
  if (lacksName || rest.some(({ cells }) => cells.some(isDash))) return lacksName;
  throw new InputError(
    `${rows.place(first.line)} has only dashes. Delete it, or enter 0 if it is a scenario without loss.`,
  );
}

/** Whole numbers that all differ, above amounts that are hardly ever whole, may be the units' codes. */
function checkIsNoHeader([first, ...rest]: readonly FileRow[], rows: RowSource): void {
  const codes = first.cells.map(sampledAmount);
  if (rest.length < 5 || codes.length < 2 || !codes.every(Number.isInteger) || new Set(codes).size < codes.length)
    return;
  const isFractional = (field: number): boolean =>
    rest.filter(({ cells }) => Number.isInteger(sampledAmount(cells[field] ?? null))).length <= rest.length / 10;
  if (!codes.every((_, field) => isFractional(field))) return;
  const settlements = [
    { option: "header", when: "they are headings" },
    { option: "asis", when: "they are a scenario" },
  ];
  throw new FileQuestion(
    { cause: `The numbers in ${rows.place(first.line)} are whole, unlike those below.`, settlements },
    [
      { label: "They are headings", settings: { header: true } },
      { label: "They are a scenario", settings: { header: false } },
    ],
  );
}

/** With `header` undefined, a first row that may be either a header or a scenario is asked about. */
export function outlineOf(rows: RowSource, header: boolean | undefined): Outline {
  const lastSeenLine = rows.sample.at(-1)?.line ?? 0;
  const whole = rows.sample.map((row) => row.cells);
  checkTableSize("The table", 1, Math.max(0, ...whole.map((cells) => cells.filter((cell) => !isBlank(cell)).length)));
  const sides = rows.isHeaded ? [] : findSideBlocks(whole, rows.expectedRows() <= lastSeenLine);
  const sideFields = new Set(sides.flatMap(({ fields }) => fields));
  const sample = rows.sample.map(({ line, cells }) => ({ line, cells: withoutFields(cells, sideFields) }));
  const cells = sample.map((row) => row.cells);
  const { headerRow, firstDataRow } = rows.isHeaded ? { headerRow: 0, firstDataRow: 1 } : findLayout(cells, header);
  const data = sample.slice(firstDataRow).filter((row) => !row.cells.every(isBlank));
  if (headerRow !== null && isRule(data, rows)) data.shift();
  if (data.length === 0) {
    const isEmpty = cells.every((row) => row.every(isBlank));
    throw new InputError(`${isEmpty ? "It is empty" : "No rows of numbers were found"}. Give a row for each scenario.`);
  }
  if (headerRow === null && header === undefined) checkIsNoHeader(data, rows);
  const isSheet = rows.separator === null;
  const headings = headerRow === null ? null : headingsIn(cells[headerRow], data[0].cells.length);
  if (headings && !isSheet && hasRowNames(headings, data)) headings.unshift("");

  const labels = new RowLabels(
    data.map((row) => row.cells),
    headings,
  );
  const scenarios = data.filter((row) => labels.of(row.cells) === null && !row.cells.every(isWords));
  const holds = (field: number): boolean =>
    !labels.marginFields.has(field) && (!!headings?.[field] || data.some((row) => !isBlank(row.cells[field])));
  let width = (headings ?? (scenarios[0] ?? data[0]).cells).length;
  while (isSheet && holds(width)) width++;
  const fields = Array.from({ length: width }, (_, field) => field).filter(holds);
  checkTableSize("The table", 1, fields.length);
  if (fields.length === 0) throw new InputError("No rows of numbers were found. Give a row for each scenario.");
  const titles = fields.map((field) => headings?.[field] ?? "");
  // A stray word or blank among the rows' numbers must not hide that they count up.
  const telling = scenarios.filter(
    (row) => !labels.isNumbered || titles[0] !== "" || !isWords(row.cells[fields[0]]) || !headings,
  );
  const meanings = meaningsOf(
    titles,
    telling.map((row) => fields.map((field) => row.cells[field] ?? null)),
  );

  const notes: string[] = [];
  if (headerRow === null) notes.push(`No header was found, so the data start at ${rows.place(data[0].line)}.`);
  else if (!rows.isHeaded && cells[headerRow].some((cell) => kindOf(cell) === "number")) {
    notes.push(`The numbers in ${rows.place(sample[headerRow].line)} were taken as headings.`);
  }
  const title = sample
    .slice(0, headerRow ?? firstDataRow)
    .find((row) => row.cells.some((cell) => kindOf(cell) === "number"));
  if (title) notes.push(`Taken as a title: ${rows.place(title.line)}, ${quoted(headingOf(title.cells.join(" ")))}.`);
  const aside = sample.slice(headerRow ?? Infinity).find((row, k) => k > 0 && !row.cells.every(isBlank));
  if (aside && aside !== data[0]) notes.push(`Left out as a note on the header: ${rows.place(aside.line)}.`);

  const columnAt = (field: number, name: string, meaning: Meaning): OutlineColumn => ({
    name,
    meaning,
    role: roleOf(meaning),
    field,
  });
  const columns = fields.map((field, j) => columnAt(field, columnName(titles[j], j), meanings[j]));
  const doubtful: OutlineColumn[] = [];
  for (const { fields, corner, isDoubtful } of sides) {
    const nameAt = (field: number): string => headingOf(headerRow === null ? "" : whole[headerRow][field]);
    const named = fields.filter((field) => isDoubtful || kindOf(nameAt(field)) === "label");
    const beside = named.map((field) => columnAt(field, columnName(nameAt(field), field), "aside"));
    columns.push(...beside);
    if (isDoubtful) doubtful.push(...beside);
    else
      notes.push(
        `Left out as lying beside the table: ${rows.place(sample[corner[0]].line, corner[1])}, ${quoted(whole[corner[0]][corner[1]])}.`,
      );
  }
  columns.sort((a, b) => a.field - b.field);
  const [headerLine, firstLine] = [sample[headerRow ?? firstDataRow].line, data[0].line];
  return {
    columns,
    headings,
    headerLine,
    firstLine,
    lastSeenLine,
    width,
    sideFields,
    doubtful,
    labels,
    scenarios,
    notes,
  };
}
