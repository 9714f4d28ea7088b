import type { Cell } from "../cells/cell";
import type { ColumnRole } from "../cells/headings";
import { checkTableSize } from "../cells/limits";
import { quoted } from "../cells/messages";
import { InputError } from "../engine/errors";
import { kindOf } from "../cells/cell-kind";
import { findLayout, SAMPLE_ROWS } from "../cells/layout";
import { isOtherOasisReport } from "./oasis";
import { columnName, rolesOf } from "../cells/roles";
import { isBlank, type Row, type RowSource } from "./rows";
import { isSummaryRow } from "./summary-rows";

export interface OutlineColumn {
  readonly name: string;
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
  /** A row's fields from this one on lie beside the table. */
  readonly width: number;
  readonly notes: readonly string[];
}

export function headingOf(cell: Cell | undefined): string {
  return String(cell ?? "")
    .normalize()
    .replace(/\s+/g, " ")
    .trim();
}

/** R writes no heading, and no separator, above its column of row names. */
function hasRowNames(headings: readonly string[], data: readonly Row[]): boolean {
  const fits = ({ cells }: Row, i: number): boolean =>
    cells.length === headings.length + 1 && (kindOf(cells[0]) === "label" || Number(cells[0]) === i + 1);
  return data.every(fits) && data.some(({ cells }) => !isBlank(cells.at(-1)));
}

const isWords = (cell: Cell): boolean => isBlank(cell) || kindOf(cell) === "label";
const isDash = (cell: Cell): boolean => typeof cell === "string" && /^[-−–—]$/.test(cell.trim());

/** Dashes under the header are zeros in an accounting format, or else a rule or a row of "no unit". */
function isRule([first, ...rest]: readonly Row[], rows: RowSource): boolean {
  if (rest.length === 0 || !first.cells.every((cell) => isBlank(cell) || isDash(cell))) return false;
  const lacksName = rest[0].cells.some((cell, field) => kindOf(cell) === "label" && isBlank(first.cells[field]));
  if (lacksName || rest.some(({ cells }) => cells.some(isDash))) return lacksName;
  throw new InputError(
    `${rows.place(first.line)} has only dashes. Delete it, or enter 0 if it is a scenario without loss.`,
  );
}

export function outlineOf(rows: RowSource, header: boolean | undefined): Outline {
  const sample = rows.sample.slice(0, SAMPLE_ROWS);
  const cells = sample.map((row) => row.cells);
  const { headerRow, firstDataRow } = findLayout(cells, header);
  const data = sample.slice(firstDataRow).filter((row) => !row.cells.every(isBlank));
  if (headerRow !== null && isRule(data, rows)) data.shift();
  if (data.length === 0) {
    const isEmpty = cells.every((row) => row.every(isBlank));
    throw new InputError(`${isEmpty ? "It is empty" : "No rows of numbers were found"}. Give a row for each scenario.`);
  }
  const isSheet = rows.separator === null;
  // NumPy writes its header as a comment.
  const headings = headerRow === null ? null : cells[headerRow].map((cell) => headingOf(cell).replace(/^# /, ""));
  if (headings && !isSheet && hasRowNames(headings, data)) headings.unshift("");

  const holds = (field: number): boolean => !!headings?.[field] || data.some((row) => !isBlank(row.cells[field]));
  let width = (headings ?? data[0].cells).length;
  while (isSheet && holds(width)) width++;
  const fields = Array.from({ length: width }, (_, field) => field).filter(holds);
  checkTableSize("The table", 1, fields.length);
  const titles = fields.map((field) => headings?.[field] ?? "");
  const scenarios = data.filter((row) => !isSummaryRow(row.cells) && !row.cells.every(isWords));
  const roles = rolesOf(
    titles,
    scenarios.map((row) => fields.map((field) => row.cells[field] ?? null)),
  );

  const notes: string[] = [];
  if (headerRow === null) notes.push(`No header was found, so the data start at ${rows.place(data[0].line)}.`);
  else if (cells[headerRow].some((cell) => kindOf(cell) === "number")) {
    notes.push(`The numbers in ${rows.place(sample[headerRow].line)} were taken as headings.`);
  }
  const title = sample.slice(0, headerRow ?? 0).find((row) => row.cells.some((cell) => kindOf(cell) === "number"));
  if (title) notes.push(`Taken as a title: ${rows.place(title.line)}, ${quoted(headingOf(title.cells.join(" ")))}.`);
  const aside = sample.slice(headerRow ?? Infinity).find((row, k) => k > 0 && !row.cells.every(isBlank));
  if (aside && aside !== data[0]) notes.push(`Left out as a note on the header: ${rows.place(aside.line)}.`);
  if (isOtherOasisReport(titles)) {
    notes.push("This looks like an Oasis report whose rows are not scenarios. Use the sample period loss table.");
  }
  const columns = fields.map((field, j) => ({ name: columnName(titles[j], j), role: roles[j], field }));
  return {
    columns,
    headings,
    headerLine: sample[headerRow ?? firstDataRow].line,
    firstLine: data[0].line,
    width,
    notes,
  };
}
