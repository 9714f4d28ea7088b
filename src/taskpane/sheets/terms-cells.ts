import { spanAddress } from "../../workbook/address";
import { formula, inQuotes } from "../calls/formula";
import { type InputKind, readingOf } from "./input-kinds";
import { endOf, PROBLEM } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import type { Content, SheetColumn } from "./sheet-table";

/** Empty rows under a table of terms. A report with a line for each term needs room for as many more. */
export const SPARE_TERMS = 4;

export interface TermColumn extends SheetColumn {
  /** What a filled cell may hold, so that Status can name the row and the column. */
  readonly kind?: InputKind;
  /** It must be filled in every row that is in use. */
  readonly needed?: boolean;
}

export interface TermsCells {
  /** The address of the headings and every row that may be used. Functions pass over the empty ones. */
  readonly headed: string;
  /** The same without the headings. */
  readonly rows: string;
}

/** A table of terms, such as treaties or stresses, whose rows may be edited, cleared and added to. */
export function writeTerms(
  sheet: SheetBuilder,
  label: string,
  columns: readonly TermColumn[],
  rows: readonly (readonly Content[])[],
): TermsCells {
  const spare = Array.from({ length: SPARE_TERMS }, () => columns.map(() => null));
  const shown = columns.map((column) => ({ ...column, format: column.format ?? column.kind?.format }));
  const all = [...shown, { heading: PROBLEM, align: "left" } as const];
  const table = sheet.inputTable(label, all, [...rows, ...spare], { readings: 1 });
  const end = spanAddress({ row: sheet.nextRow, column: 0, rows: 1, columns: 1 });
  sheet.note(endOf(label));

  table.fill(columns.length, (row) => {
    const inUse = `COUNTA(${table.cell(row, 0)}:${table.cell(row, columns.length - 1)})>0`;
    const problem = columns.reduceRight((rest, { heading, kind, needed }, k) => {
      if (!kind) return rest;
      const reading = readingOf(table.cell(row, k), kind, needed ? "NA()" : '""');
      return `IF(ISERROR(${reading}),${inQuotes(`${heading}: ${kind.advice}`)},${rest})`;
    }, '""');
    return formula(`IF(${inUse},${problem},"")`);
  });
  const problems = table.range(columns.length);
  const first = `MATCH(0,1*(${problems}=""),0)`;
  const where = `${inQuotes(`${label}, row `)}&(ROW(${table.cell(-1, 0)})+${first})&", "&INDEX(${problems},${first})`;
  sheet.check(label, `SUMPRODUCT(1*(${problems}<>""))=0`, where);

  // The empty row under the shaded ones belongs to the range, so that a row inserted above it does too.
  const body = { ...table.span(0, columns.length), rows: table.rows + 1 };
  const headed = spanAddress({ ...body, row: body.row - 1, rows: body.rows + 1 });
  const advice = inQuotes(`${label}: a row lies outside the table. Move it up among the shaded rows.`);
  sheet.check(`${label}, rows`, `ROW(${end})-ROW(${table.cell(-1, 0)})-1=ROWS(${spanAddress(body)})`, advice);
  return { headed, rows: spanAddress(body) };
}
