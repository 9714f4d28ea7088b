import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { Area, Span } from "../../workbook/workbook";
import { cellReader, mapSpan, spillsOn } from "./cells";
import { sheetNamed, type Spreadsheet, toRange, toSpan } from "./spreadsheet";

/** The smallest rectangle around a sheet's values, or around those `within` a part of it. Null if there are none. */
export function usedSpan(spreadsheet: Spreadsheet, sheet: FWorksheet, within?: Span): Span | null {
  const limit = toRange(within ?? { row: 0, column: 0, rows: Infinity, columns: Infinity });
  const used = { startRow: Infinity, startColumn: Infinity, endRow: -1, endColumn: -1 };
  const include = (row: number, column: number): void => {
    if (row < limit.startRow || row > limit.endRow || column < limit.startColumn || column > limit.endColumn) return;
    used.startRow = Math.min(used.startRow, row);
    used.startColumn = Math.min(used.startColumn, column);
    used.endRow = Math.max(used.endRow, row);
    used.endColumn = Math.max(used.endColumn, column);
  };
  const cells = sheet.getSheet().getCellMatrix();
  cells.forValue((row, column, cell) => {
    if (cell && (cell.f || cell.si || cell.p || (cell.v ?? "") !== "")) include(row, column);
  });
  for (const spill of liveSpills(spreadsheet, sheet)) mapSpan(toSpan(spill), include);
  return used.endRow < 0 ? null : toSpan(used);
}

export function liveSpills(spreadsheet: Spreadsheet, sheet: FWorksheet): ReturnType<typeof spillsOn> {
  const read = cellReader(spreadsheet, sheet);
  return spillsOn(spreadsheet, sheet).filter(({ startRow, startColumn }) => read(startRow, startColumn) !== "#SPILL!");
}

/** Grows an area until only blank cells touch it. */
export function regionAround(spreadsheet: Spreadsheet, area: Area): Area {
  const read = cellReader(spreadsheet, sheetNamed(spreadsheet, area.sheet));
  const anyFilled = (top: number, left: number, bottom: number, right: number): boolean => {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) if (read(row, column) !== "") return true;
    }
    return false;
  };
  let { startRow, startColumn, endRow, endColumn } = toRange(area);
  for (;;) {
    while (anyFilled(startRow - 1, startColumn - 1, startRow - 1, endColumn + 1)) startRow--;
    while (anyFilled(endRow + 1, startColumn - 1, endRow + 1, endColumn + 1)) endRow++;
    if (anyFilled(startRow, startColumn - 1, endRow, startColumn - 1)) startColumn--;
    else if (anyFilled(startRow, endColumn + 1, endRow, endColumn + 1)) endColumn++;
    else return { sheet: area.sheet, ...toSpan({ startRow, startColumn, endRow, endColumn }) };
  }
}
