import type { Cell } from "../../cells/cell";
import type { ColumnRole } from "../../cells/headings";
import type { Workbook } from "../../workbook/workbook";
import { withoutRepeatedSum } from "../book/repeated-sum";
import { HEADINGS_LOOK, widthFor } from "./looks";
import { unusedSheetName } from "./sheet-builder";
import type { Source } from "../book/source";
import type { Work } from "../work/use-work";
import { sourceFrom } from "../book/survey";

export interface NewTable {
  readonly name: string;
  /** The headings, and then the scenarios. */
  readonly cells: readonly (readonly Cell[])[];
  readonly roles: readonly ColumnRole[];
}

/** Writes a table's values to a new sheet, and gives it as a source. */
export async function importTable(workbook: Workbook, { name, cells, roles }: NewTable, work: Work): Promise<Source> {
  const sheet = await unusedSheetName(workbook, name);
  const span = { row: 0, column: 0, rows: cells.length, columns: roles.length };
  const source = withoutRepeatedSum(sourceFrom({ sheet, ...span }, cells[0], roles), cells.slice(1));
  await workbook.addSheet(
    {
      name: sheet,
      blocks: [{ row: 0, column: 0, cells }],
      formats: [{ span: { ...span, rows: 1 }, ...HEADINGS_LOOK, align: "right" }],
      columnWidths: cells[0].map((heading) => widthFor(String(heading))),
    },
    work,
  );
  return source;
}
