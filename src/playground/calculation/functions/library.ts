import { CellValueType, type ICellData, type IRange, LocaleType } from "@univerjs/core";
import {
  ALL_IMPLEMENTED_FUNCTIONS,
  ArrayValueObject,
  type BaseFunction,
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
import { EACH_EDIT } from "../book";
import { type Builtin, checkArgumentCount, evaluateAll, gridOf, type Scope, SHEET_SIZE } from "../scope";
import type { LiveSheet } from "../sheet";
import {
  checkArraySize,
  type ErrorValue,
  isErrorValue,
  type Scalar,
  SheetRange,
  type Value,
  ValueGrid,
} from "../values";

const BOOK_ID = "book";
/** Those that need Univer's own engine, and its operators under their inner names. */
const LEFT_OUT = /^(?:GROUPBY|GETPIVOTDATA|IMAGE|AREAS|LET|LAMBDA|CUBE|COMPARE|DIVIDED|MINUS|MULTIPLY|PLUS)$/;
const VOLATILE = /^(?:RAND|RANDARRAY|RANDBETWEEN|NOW|TODAY)$/;
/** In these, the third argument's range takes the shape of the first's. */
const RESHAPING = /^(?:SUMIF|AVERAGEIF)$/;

const first = (grid: ValueGrid | undefined): number => Math.abs(Number(grid?.at(0, 0))) || 1;
const spread = (grids: ValueGrid[]): number =>
  Math.max(...grids.map(({ rows }) => rows)) * Math.max(...grids.map(({ columns }) => columns));

/** How many cells a result may have, for the functions in which that is not the spread of their arguments. */
const RESULT_CELLS: Record<string, ((grids: ValueGrid[]) => number) | undefined> = {
  SEQUENCE: ([rows, columns]) => first(rows) * first(columns),
  RANDARRAY: ([rows, columns]) => first(rows) * first(columns),
  EXPAND: ([array, rows, columns]) => Math.max(array.rows, first(rows)) * Math.max(array.columns, first(columns)),
  WRAPROWS: ([, count]) => first(count),
  WRAPCOLS: ([, count]) => first(count),
  MUNIT: ([size]) => first(size) ** 2,
  MMULT: ([left, right]) => left.rows * right.columns,
};

/** Only a pattern, a large array or a large number to count up to can keep a function busy. */
function mayRunLong(name: string, grids: readonly ValueGrid[]): boolean {
  return /^(?:REGEX|SEARCH)/.test(name) || grids.some((grid) => grid.rows * grid.columns > 100 || first(grid) > 10_000);
}

function toObject(value: Scalar): BaseValueObject {
  if (typeof value === "number") return NumberValueObject.create(value);
  if (typeof value === "string") return StringValueObject.create(value);
  if (typeof value === "boolean") return BooleanValueObject.create(value);
  return value === null ? NullValueObject.create() : ErrorValueObject.create(value.error as ErrorType);
}

/** A range as the library's functions read one. */
class LibraryRange extends RangeReferenceObject {
  constructor(
    private readonly sheet: LiveSheet,
    range: IRange,
  ) {
    super(range, sheet.id, BOOK_ID);
    const cellData = { getValue: (row: number, column: number) => ({ f: sheet.formulas[row]?.[column]?.text }) };
    const rowData = Object.fromEntries(sheet.hiddenRows.map((row) => [row, { hd: 1 }]));
    const size = { rowCount: SHEET_SIZE.rows, columnCount: SHEET_SIZE.columns };
    this.setUnitData({ [BOOK_ID]: { [sheet.id]: { cellData: cellData as never, rowData, columnData: {}, ...size } } });
  }

  override getCellData(row: number, column: number): ICellData | null {
    const value = this.sheet.valueAt(row, column);
    if (value === null) return null;
    if (isErrorValue(value)) return { v: value.error, t: CellValueType.STRING };
    if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
    return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.FORCE_STRING };
  }
}

function toArgument(value: Value, grid: ValueGrid, needsReference: boolean): BaseValueObject {
  if (!(value instanceof SheetRange || value instanceof ValueGrid)) return toObject(grid.at(0, 0));
  const { row, column } = value instanceof SheetRange ? value.span : { row: -1, column: -1 };
  if (value instanceof SheetRange && needsReference) {
    const range = {
      startRow: row,
      startColumn: column,
      endRow: row + grid.rows - 1,
      endColumn: column + grid.columns - 1,
    };
    return new LibraryRange(value.sheet, range) as unknown as BaseValueObject;
  }
  const size = { rowCount: grid.rows, columnCount: grid.columns };
  return ArrayValueObject.create({
    calculateValueList: grid.toRows(toObject),
    ...size,
    unitId: "",
    sheetId: "",
    row,
    column,
  });
}

/** The library's errors have no notes, so one that matches an argument's is taken to be that one. */
function toValue(result: BaseValueObject | BaseReferenceObject, causes: readonly ErrorValue[]): Value {
  const toScalar = (object: BaseValueObject | null | undefined | void): Scalar => {
    if (!object || object.isNull()) return null;
    const value = object.getValue();
    if (object.isError()) return causes.find(({ error }) => error === value) ?? { error: String(value) };
    if (object.isArray()) return toScalar((object as ArrayValueObject).get(0, 0));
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

function prepare(executor: BaseFunction, values: readonly Value[], scope: Scope): void {
  executor.setRefInfo(BOOK_ID, scope.sheet.id, scope.row, scope.column);
  if (VOLATILE.test(String(executor.name))) scope.consult(EACH_EDIT);
  if (executor.needsFilteredOutRows) {
    for (const value of values) if (value instanceof SheetRange) scope.consult(`hidden ${value.sheet.id}`);
  }
  if (executor.needsSheetsInfo) {
    scope.consult("sheets");
    const { sheets } = scope.book;
    const sheetNameMap = Object.fromEntries(sheets.map(({ id, name }) => [id, name]));
    executor.setSheetsInfo({ sheetOrder: sheets.map(({ id }) => id), sheetNameMap });
  }
}

function adapted(name: string, executor: BaseFunction): Builtin {
  executor.setLocale(LocaleType.EN_US);
  executor.setSheetRowColumnCount(SHEET_SIZE.rows, SHEET_SIZE.columns);
  // SUBTOTAL passes over other subtotals only if it has this, though it asks nothing of it.
  executor.setFormulaDataModel({} as never);
  return async (args, scope) => {
    if (executor.minParams >= 0) checkArgumentCount(args.length, executor.minParams, executor.maxParams);
    const values = await evaluateAll(args, scope);
    const [model, , last] = values;
    if (RESHAPING.test(name) && model instanceof SheetRange && last instanceof SheetRange) {
      values[2] = new SheetRange(last.sheet, { ...last.span, rows: model.span.rows, columns: model.span.columns });
    }
    const grids: ValueGrid[] = [];
    for (const value of values) grids.push(await gridOf(value, scope));
    if (grids.length > 0) checkArraySize((RESULT_CELLS[name] ?? spread)(grids));
    prepare(executor, values, scope);
    const calculate = (): unknown =>
      executor.calculate(...values.map((value, k) => toArgument(value, grids[k], executor.needsReferenceObject)));
    const result = mayRunLong(name, grids) ? scope.watched(calculate) : calculate();
    return toValue(result as BaseValueObject, grids.map((grid) => grid.at(0, 0)).filter(isErrorValue));
  };
}

/** Excel's own functions, as Univer implements them. */
export function libraryFunctions(): [string, Builtin][] {
  return ALL_IMPLEMENTED_FUNCTIONS.filter(([, name]) => !LEFT_OUT.test(String(name))).map(([Executor, name]) => [
    String(name),
    adapted(String(name), new Executor(name)),
  ]);
}
