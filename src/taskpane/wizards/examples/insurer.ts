import { sampleBook } from "../../../workbook/sample-book";
import type { Workbook } from "../../../workbook/workbook";
import type { MeasureChoice } from "../../book/choice";
import type { Source } from "../../book/source";
import type { Work } from "../../work/use-work";
import { boardSheet } from "../../board/board-sheet";
import { allocate, contextOf } from "../../reports/allocation";
import { insertSheet } from "../../sheets/insert";
import { importTable } from "../../sheets/import-table";

const YEARS = 5000;

/** Capital for the worst year in 40, beyond the mean. It leaves enough years in the tail for a steady split. */
export const INSURER_MEASURE: MeasureChoice = { name: "xtvar", rows: [[0.975]] };

/** Each line's division and planned profit, in the sample book's order. */
const PLAN = [
  ["Personal", 2.5],
  ["Personal", 6],
  ["Commercial", 7],
  ["Commercial", 4],
  ["Specialty", 2],
  ["Specialty", 2.5],
] as const;

/** Writes an invented insurer's years and its board page, and gives its table. */
export async function addInsurer(workbook: Workbook, work: Work): Promise<Source> {
  const cells = sampleBook(YEARS);
  const table = await importTable(workbook, { name: "Example insurer", cells, roles: PLAN.map(() => "unit") }, work);
  const source = { ...table, columns: table.columns.map((column, k) => ({ ...column, division: PLAN[k][0] })) };
  const profits = Object.fromEntries(source.columns.map(({ id }, k) => [id, PLAN[k][1]]));
  const context = await contextOf(await allocate(source, INSURER_MEASURE, work), work);
  const board = await boardSheet(workbook, context, { booked: null, hurdle: null, profits }, work);
  await insertSheet(board, work);
  return source;
}
