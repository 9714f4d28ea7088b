// A table of members on a sheet: a row for each, with its figures and then its row of the correlations' lower triangle.
import type { Cell } from "../../../cells/cell";
import { spanAddress } from "../../../workbook/address";
import { callOf, textOf } from "../../calls/call";
import { inQuotes } from "../../calls/formula";
import { entryIn } from "../../parts/entry";
import { makeHeadingsLive } from "../../sheets/live-headings";
import { endOf, type SavedSheet } from "../../sheets/saved-sheet";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { Content, SheetColumn, SheetTable } from "../../sheets/sheet-table";
import { REOPEN } from "../../sheets/status";
import { type PairEntries, correlationsFrom, matrixOf, type MatrixMember } from "./members";

export interface MemberColumn extends SheetColumn {
  readonly values: readonly Content[];
  /** Formula text that is 1 for each cell of the range that will do, and what Status says otherwise. */
  readonly test: (range: string) => string;
  readonly advice: string;
}

export const ANY_NUMBER = { test: (range: string) => `ISNUMBER(${range})`, advice: "type a number in every row." };
export const NOT_NEGATIVE = {
  test: (range: string) => `ISNUMBER(${range})*(${range}>=0)`,
  advice: "type a number of 0 or more in every row.",
};

export interface MemberCells {
  readonly table: SheetTable;
  readonly matrix: string;
}

/** The matrix is passed by place. Rows that are sorted or inserted spoil its diagonal, so they cannot go unnoticed. */
export function writeMembers(
  sheet: SheetBuilder,
  label: string,
  { members, correlations }: { readonly members: readonly MatrixMember[]; readonly correlations: PairEntries },
  columns: readonly MemberColumn[] = [],
): MemberCells {
  const values = matrixOf(members, correlations);
  const first = 1 + columns.length;
  const table = sheet.inputTable(
    label,
    [{ heading: "Name", format: "@" }, ...columns, ...members.map(({ name }) => ({ heading: name, format: "0.00##" }))],
    members.map(({ name }, j) => [
      name,
      ...columns.map((column) => column.values[j]),
      ...values[j].map((value, k) => (k <= j ? value : null)),
    ]),
  );
  makeHeadingsLive(
    sheet,
    table.body.row - 1,
    first,
    members.map((_, k) => `"With "&${table.cell(k, 0)}`),
  );
  const names = table.range(0);
  closeTable(sheet, label, table);
  const isName = `(TRIM(${names})<>"")*(TRIM(${names})<>"Total")`;
  const isOwn = `SUMPRODUCT((TRIM(${names})=TRANSPOSE(TRIM(${names})))*${isName})=${members.length}`;
  const unnamed = `${label}: give every row a name of its own, other than Total. If you have cleared a row: ${REOPEN}.`;
  sheet.check(`${label}, names`, isOwn, inQuotes(unnamed));
  columns.forEach(({ heading, test, advice }, k) =>
    sheet.check(
      `${label}, ${heading}`,
      `SUMPRODUCT(1*${test(table.range(k + 1))})=${members.length}`,
      inQuotes(`${label}, ${heading}: ${advice}`),
    ),
  );
  const matrix = table.range(first, members.length);
  const probe = textOf(callOf("CORRALLOC", { capital: [members.map(() => 1)], correlations: matrix }));
  const advice = `${label}: correlations run from -1 to 1, with 1 on the diagonal, and must be possible together. ${REOPEN} for the nearest that are.`;
  sheet.check(`${label}, correlations`, `ISNUMBER(INDEX(${probe},2,2))`, inQuotes(advice));
  return { table, matrix };
}

/** Marks the table's end, so that Reopen reads past a cleared row, and has Status report a row that comes or goes. */
function closeTable(sheet: SheetBuilder, label: string, table: SheetTable): void {
  const below = spanAddress({ ...table.body, row: table.body.row + table.rows, rows: 1 });
  sheet.note(endOf(label));
  const holds = [
    `ROWS(${table.range(0)})=${table.rows}`,
    `ROW(${table.cell(table.rows + 1, 0)})-ROW(${table.cell(-1, 0)})=${table.rows + 2}`,
    `COUNTA(${below})=0`,
  ];
  const advice = `${label}: rows have been added or deleted. ${REOPEN}, and insert the sheet again.`;
  sheet.check(`${label}, rows`, `AND(${holds.join()})`, inQuotes(advice));
}

interface SavedMembers<Figures> {
  readonly members: (MatrixMember & Figures)[];
  readonly correlations: PairEntries;
  /** Each member's place when the sheet was written, or −1 if it has been added since. */
  readonly places: number[];
}

/** `figures` makes the rest of a member from the cells of its `count` columns. */
export function readMembers<Figures>(
  saved: SavedSheet,
  label: string,
  count: number,
  figures: (cells: Cell[], name: string) => Figures,
): SavedMembers<Figures> {
  const rows = saved.table(label);
  const members = rows.map(([name, ...cells], id) => ({
    id,
    name: String(name),
    ...figures(cells.slice(0, count), String(name)),
  }));
  // A row's own column is where its last 1 is, whatever rows have been inserted or deleted above it.
  const triangle = rows.map((row) => row.slice(1 + count).map(entryIn));
  const isSquare = triangle.every((row, j) => row.length === rows.length && row[j] === 1);
  const places = triangle.map((row, j) => (isSquare ? j : row.lastIndexOf(1)));
  const at = (j: number, k: number): number => {
    if (places[j] < 0 || places[k] < 0) return NaN;
    // The functions take either triangle, if the other is empty or 0.
    const lower = triangle[k][places[j]] ?? 0;
    return lower === 0 ? (triangle[j][places[k]] ?? 0) : lower;
  };
  return { members, correlations: correlationsFrom(members, at), places };
}
