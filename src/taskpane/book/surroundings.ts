import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";

/** The filled cells that a table's first and last rows are part of. Both are needed, as blank rows may lie between. */
export async function surroundings(workbook: Workbook, area: Area): Promise<Area> {
  const around = (row: number): Promise<Area> => workbook.regionAround({ ...area, row, rows: 1, columns: 1 });
  const [top, bottom] = [await around(area.row), await around(area.row + area.rows - 1)];
  const column = Math.min(top.column, bottom.column);
  const end = Math.max(area.column + area.columns, top.column + top.columns, bottom.column + bottom.columns);
  const rows = bottom.row + bottom.rows - top.row;
  return workbook.resolve(areaAddress({ sheet: area.sheet, row: top.row, column, rows, columns: end - column }));
}
