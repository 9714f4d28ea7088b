import { formula } from "../calls/formula";
import type { SheetTable } from "../sheets/sheet-table";
import type { ReportRoom } from "./room";

/** Fills a table with the units' names, and then a column from each of these reports. */
export function gather(table: SheetTable, columns: readonly [ReportRoom, string][]): void {
  table.fill(0, (row) => formula(columns[0][0].table.cell(row, 0)));
  columns.forEach(([room, label], k) => {
    const from = (row: number): ReturnType<typeof formula> => formula(room.table.cell(row, room.column(label)));
    table.fill(k + 1, from);
    table.set(table.rows, k + 1, from(table.rows));
  });
}
