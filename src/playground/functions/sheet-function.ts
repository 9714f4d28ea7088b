import type { BaseReferenceObject, BaseValueObject } from "@univerjs/preset-sheets-core";
import type { Cell } from "../../cells/cell";
import { areaAddress } from "../../workbook/address";
import type { Calculation } from "../sheets/calculation";
import { cellReader, mapSpan } from "../sheets/cells";
import { type Spreadsheet, toSpan } from "../sheets/spreadsheet";
import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
} from "../univer";
import { CellError, type Implementation, type Parameter } from "./runtime";

interface Argument {
  /** Null if it was left out. */
  readonly cells: Cell[][] | null;
  /** Empty unless it is a reference. */
  readonly address: string;
}

/** Univer's own factory would read the text "95%" as a number, and strip quotes. */
function toValueObject(cell: unknown): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(String(cell));
}

function toResult(result: unknown): BaseValueObject {
  if (result instanceof CellError) return ErrorValueObject.create(result.code);
  if (!Array.isArray(result)) return toValueObject(result);
  const rows = (result as unknown[][]).map((row) => row.map(toValueObject));
  // Univer would not compare or join a 1 × 1 array as it does a value.
  if (rows.length === 1 && rows[0].length === 1) return rows[0][0];
  const size = { rowCount: rows.length, columnCount: rows[0].length };
  return ArrayValueObject.create({ calculateValueList: rows, ...size, unitId: "", sheetId: "", row: -1, column: -1 });
}

function toCell(value: BaseValueObject | null | undefined | void): Cell {
  return !value || value.isNull() ? null : value.getValue();
}

/** One of our functions, called as Excel calls it: null for what is left out, and an invocation last. */
export class SheetFunction extends BaseFunction {
  override needsReferenceObject = true;
  override minParams = 0;

  constructor(
    name: string,
    private readonly parameters: readonly Parameter[],
    private readonly implementation: Implementation,
    private readonly spreadsheet: Spreadsheet,
    private readonly calculation: Calculation,
  ) {
    super(name);
    this.maxParams = parameters.length;
  }

  override isAsync(): boolean {
    return true;
  }

  override calculate(...given: BaseValueObject[]): AsyncObject {
    // Anything thrown would stall all of Univer's calculation.
    const failure = (error: unknown): unknown => (error instanceof CellError ? error : new CellError(ErrorType.VALUE));
    return new AsyncObject(
      this.calculation
        .during(async () => this.call(given))
        .catch(failure)
        .then(toResult),
    );
  }

  private async call(given: readonly BaseValueObject[]): Promise<unknown> {
    const args = this.parameters.map((_, k) => this.read(given[k]));
    const sheet = this.spreadsheet.book.getSheetBySheetId(this.subUnitId ?? "")?.getSheetName() ?? "";
    const invocation = {
      address: areaAddress({ sheet, row: this.row, column: this.column, rows: 1, columns: 1 }, false),
      parameterAddresses: args.map(({ address }) => address),
    };
    const values = args.map(({ cells }, k) =>
      this.parameters[k].dimensionality === "matrix" ? cells : (cells?.[0][0] ?? null),
    );
    return await this.implementation(...values, invocation);
  }

  private read(value: BaseValueObject | undefined): Argument {
    if (value?.isReferenceObject()) return this.readReference(value as unknown as BaseReferenceObject);
    if (!value || value.isNull()) return { cells: null, address: "" };
    if (!value.isArray()) return { cells: [[toCell(value)]], address: "" };
    const array = value as ArrayValueObject;
    const span = { row: 0, column: 0, rows: array.getRowCount(), columns: array.getColumnCount() };
    return { cells: mapSpan(span, (row, column) => toCell(array.get(row, column))), address: "" };
  }

  private readReference(reference: BaseReferenceObject): Argument {
    const isOnLostSheet = reference.getForcedSheetName() && !reference.getForcedSheetId();
    const sheet = this.spreadsheet.book.getSheetBySheetId(reference.getSheetId());
    if (isOnLostSheet || !sheet || reference.isMultiArea()) return { cells: [[ErrorType.REF]], address: "" };
    const span = toSpan(reference.getRangePosition());
    const address = areaAddress({ sheet: sheet.getSheetName(), ...span }, false);
    return { cells: mapSpan(span, cellReader(this.spreadsheet, sheet)), address };
  }
}
