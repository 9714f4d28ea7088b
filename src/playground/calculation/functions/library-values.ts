import { CellValueType, type ICellData, type Styles } from "@univerjs/core";
import {
  ArrayValueObject,
  type BaseReferenceObject,
  type BaseValueObject,
  BooleanValueObject,
  type ErrorType,
  ErrorValueObject,
  NullValueObject,
  NumberValueObject,
  RangeReferenceObject,
  StringValueObject,
} from "@univerjs/engine-formula";
import { SHEET_SIZE } from "../scope";
import type { LiveSheet } from "../sheet";
import { type ErrorValue, isErrorValue, PICTURE_MARK, pictureIn, type Scalar, SheetRange } from "../values";
import { type Value, ValueGrid } from "../values";
import type { Span } from "../../../workbook/workbook";

// Our values as the objects that Univer's functions take, and their results as our values.

export const BOOK_ID = "book";

function toObject(value: Scalar, format?: string): BaseValueObject {
  const source = pictureIn(value);
  if (source !== undefined) return StringValueObject.create("", { isImage: true, imageInfo: { source } as never });
  if (typeof value === "number") return NumberValueObject.create(value, format);
  if (typeof value === "string") return StringValueObject.create(value);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  return value === null ? NullValueObject.create() : ErrorValueObject.create(value.error as ErrorType);
}

/** A range as the library's functions read one. */
export class LibraryRange extends RangeReferenceObject {
  constructor(
    protected readonly sheet: LiveSheet,
    private readonly span: Span,
  ) {
    const { row, column, rows, columns } = span;
    const range = { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
    super(range, sheet.id, BOOK_ID);
    const cellData = { getValue: (row: number, column: number) => ({ f: sheet.formulas[row]?.[column]?.text }) };
    const rowData = Object.fromEntries(sheet.hiddenRows.map((row) => [row, { hd: 1 }]));
    const size = { rowCount: SHEET_SIZE.rows, columnCount: SHEET_SIZE.columns };
    this.setUnitData({ [BOOK_ID]: { [sheet.id]: { cellData: cellData as never, rowData, ...sheet.widths, ...size } } });
  }

  /** Only CELL asks, and only about the first cell. */
  override getCurrentStylesData(): Styles {
    const pattern = this.sheet.formats[this.span.row]?.[this.span.column];
    return { getStyleByCell: () => ({ n: { pattern } }) } as unknown as Styles;
  }

  override getCellData(row: number, column: number): ICellData | null {
    const value = this.sheet.valueAt(row, column);
    if (value === null) return null;
    if (isErrorValue(value)) return { v: value.error, t: CellValueType.STRING };
    if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
    return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.FORCE_STRING };
  }
}

/** `grid` has the value's cells. `home` is the formula's sheet, and is given if the function takes references. */
export function toArgument(value: Value, grid: ValueGrid, home?: LiveSheet): BaseValueObject {
  if (!(value instanceof SheetRange || value instanceof ValueGrid)) return toObject(grid.at(0, 0));
  const { row, column } = value instanceof SheetRange ? value.span : { row: -1, column: -1 };
  if (value instanceof SheetRange && home) {
    const range = new LibraryRange(value.sheet, { row, column, rows: grid.rows, columns: grid.columns });
    if (value.sheet !== home) range.setForcedSheetName(value.sheet.name);
    return range as unknown as BaseValueObject;
  }
  const objects = grid.toRows(toObject);
  // ISDATE goes by the cell's format.
  if (value instanceof SheetRange) objects[0][0] = toObject(grid.at(0, 0), value.sheet.formats[row]?.[column]);
  const size = { rowCount: grid.rows, columnCount: grid.columns };
  return ArrayValueObject.create({ calculateValueList: objects, ...size, unitId: "", sheetId: "", row, column });
}

function toPicture(source: string): Scalar {
  const isOurs = !source.includes("//") || source.startsWith("data:") || source.startsWith(`${globalThis.origin}/`);
  const note = "The playground fetches nothing from other sites. Give IMAGE a data: address, or one on this site.";
  return isOurs ? PICTURE_MARK + source : { error: "#VALUE!", note };
}

/** The library's errors have no notes, so one that matches an argument's is taken to be that one. */
export function toValue(result: BaseValueObject | BaseReferenceObject, causes: readonly ErrorValue[]): Value {
  const toScalar = (object: BaseValueObject | null | undefined | void): Scalar => {
    if (!object || object.isNull()) return null;
    const value = object.getValue();
    if (object.isError()) return causes.find(({ error }) => error === value) ?? { error: String(value) };
    if (object.isArray()) return toScalar((object as ArrayValueObject).get(0, 0));
    if (object instanceof StringValueObject && object.isImage()) return toPicture(object.getImageInfo()!.source);
    return typeof value === "number" && !Number.isFinite(value) ? { error: "#NUM!" } : value;
  };
  const object = result.isReferenceObject()
    ? (result as BaseReferenceObject).toArrayValueObject()
    : (result as BaseValueObject);
  if (!object.isArray()) return toScalar(object);
  const array = object as ArrayValueObject;
  const [rows, columns] = [array.getRowCount(), array.getColumnCount()];
  if (rows < 1 || columns < 1) return { error: "#CALC!", note: "The result is an empty array." };
  return rows * columns === 1 ? toScalar(array) : ValueGrid.filled(rows, columns, (i, j) => toScalar(array.get(i, j)));
}
