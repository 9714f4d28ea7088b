import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { ICellData, IRange, Nullable } from "@univerjs/presets";
import type { Cell } from "../../cells/cell";
import type { Formula, Span } from "../../workbook/workbook";
import { CellValueType, FormulaDataModel, IFormulaRuntimeService, ObjectMatrix, RangeReferenceObject } from "../univer";
import { type Spreadsheet, toRange } from "./spreadsheet";

/** Text that would still be text if it were typed again. */
const PLAIN_TEXT = /^(?!(?:true|false)\s*$)\p{L}/iu;

export function toCellData(cell: Exclude<Cell, null> | Formula): ICellData {
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  if (typeof cell === "object") return { f: cell.formula };
  return { v: cell, t: PLAIN_TEXT.test(cell) ? CellValueType.STRING : CellValueType.FORCE_STRING };
}

function valueOf(cell: Nullable<ICellData>): Cell {
  if (!cell) return "";
  if (cell.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
  if (cell.v === null || cell.v === undefined) return cell.f || cell.si ? "#BUSY!" : "";
  if (cell.t === CellValueType.BOOLEAN) return Boolean(Number(cell.v));
  return cell.t === CellValueType.NUMBER ? Number(cell.v) : cell.v;
}

/**
 * Reads a sheet as a formula sees it: at full precision, with spills, and with the results of a calculation that is
 * still running, which the sheet itself gets only at the end. A blank is `""`. Use it at once: it does not follow edits.
 */
export function cellReader({ services, book }: Spreadsheet, sheet: FWorksheet): (row: number, column: number) => Cell {
  const [bookId, sheetId] = [book.getId(), sheet.getSheetId()];
  const onSheet = <T>(data: T): Record<string, Record<string, T>> => ({ [bookId]: { [sheetId]: data } });
  const formulas = services.get(FormulaDataModel);
  const running = services.get(IFormulaRuntimeService);
  const [rowCount, columnCount] = [sheet.getMaxRows(), sheet.getMaxColumns()];
  const cells = new RangeReferenceObject(toRange({ row: 0, column: 0, rows: 1, columns: 1 }), sheetId, bookId);
  cells.setUnitData(
    onSheet({
      cellData: sheet.getSheet().getCellMatrix() as never,
      rowCount,
      columnCount,
      rowData: {},
      columnData: {},
    }),
  );
  cells.setArrayFormulaCellData(onSheet(new ObjectMatrix(formulas.getArrayFormulaCellData()[bookId]?.[sheetId])));
  cells.setArrayFormulaRange(formulas.getArrayFormulaRange());
  cells.setRuntimeData(running.getUnitData());
  cells.setRuntimeArrayFormulaCellData(running.getRuntimeArrayFormulaCellData());
  cells.setRuntimeArrayFormulaRange(running.getUnitArrayFormula());
  return (row, column) => valueOf(cells.getCellData(row, column));
}

export function mapSpan<T>({ row, column, rows, columns }: Span, at: (row: number, column: number) => T): T[][] {
  const cells: T[][] = [];
  for (let i = 0; i < rows; i++) {
    const line: T[] = [];
    for (let j = 0; j < columns; j++) line.push(at(row + i, column + j));
    cells.push(line);
  }
  return cells;
}

/** The range that each spilling formula on a sheet fills, or would fill if it could. */
export function spillsOn({ services, book }: Spreadsheet, sheet: FWorksheet): IRange[] {
  const [earlier, running] = [
    services.get(FormulaDataModel).getArrayFormulaRange(),
    services.get(IFormulaRuntimeService).getUnitArrayFormula(),
  ].map((ranges) => ranges[book.getId()]?.[sheet.getSheetId()] ?? {});
  const spills = new ObjectMatrix<IRange>();
  for (const ranges of [earlier, running]) {
    new ObjectMatrix(ranges).forValue((row, column, range) => spills.setValue(row, column, range));
  }
  return spills.toNativeArray();
}
