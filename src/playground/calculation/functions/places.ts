import { parseA1Ref, translateFormulaToA1 } from "@borgar/fx";
import { spanAddress } from "../../../workbook/address";
import { asBoolean, asNumber, asWholeNumber } from "../coercion";
import { compileFormula } from "../compile";
import { rangeOf, rangesOf, spillFrom } from "../references";
import { broadcast, type Builtin, eager, gridOf, gridsOf, operandOf, scalarOf, type Scope, SHEET_SIZE } from "../scope";
import {
  Areas,
  FormulaError,
  isErrorValue,
  RangeArray,
  type Scalar,
  SheetRange,
  Union,
  type Value,
  ValueGrid,
} from "../values";
import { partOf } from "./loops";

const OUTSIDE = { error: "#REF!", note: "That place is outside the range or the sheet." };

/** A value's shape, without reading its cells if it is a reference. */
async function shapeOf(value: Value, scope: Scope): Promise<ValueGrid> {
  if (isErrorValue(value)) throw new FormulaError(value);
  if (value instanceof Union) throw new FormulaError("#REF!", "One range is needed here, not several.");
  return value instanceof SheetRange
    ? new ValueGrid(value.span.rows, value.span.columns, () => null)
    : gridOf(value, scope);
}

async function index([whole, ...given]: Value[], scope: Scope): Promise<Value> {
  const areas = whole instanceof Union ? whole.ranges : [whole];
  const array = areas[asWholeNumber(await scalarOf(given[2] ?? 1, scope)) - 1];
  if (array === undefined) return OUTSIDE;
  const shape = await shapeOf(array, scope);
  const places = [await operandOf(given[0], scope), await operandOf(given[1] ?? null, scope)];
  // One number counts along a single row.
  if (given.length === 1 && shape.rows === 1) places.reverse();
  if (places.some((place) => place instanceof ValueGrid)) {
    const grid = await gridOf(array, scope);
    return broadcast(places, (...place) => {
      const [row, column] = place.map(asNumber);
      if (isErrorValue(row) || isErrorValue(column)) return isErrorValue(row) ? row : column;
      const [i, j] = [Math.trunc(row) || 1, Math.trunc(column) || 1];
      return i < 1 || j < 1 || i > shape.rows || j > shape.columns ? OUTSIDE : grid.at(i - 1, j - 1);
    });
  }
  const [row, column] = (places as Scalar[]).map(asWholeNumber);
  if (row < 0 || column < 0) return { error: "#VALUE!" };
  if (row > shape.rows || column > shape.columns) return OUTSIDE;
  return partOf(array, shape, row && row - 1, column && column - 1, row ? 1 : shape.rows, column ? 1 : shape.columns);
}

function moved({ sheet, span }: SheetRange, steps: readonly Scalar[]): SheetRange {
  const [down, across, height, width] = steps.map(asWholeNumber);
  // A negative size reaches up or to the left.
  const [row, column] = [span.row + down + Math.min(0, height + 1), span.column + across + Math.min(0, width + 1)];
  const [rows, columns] = [Math.abs(height), Math.abs(width)];
  const isOnSheet = row >= 0 && column >= 0 && row + rows <= SHEET_SIZE.rows && column + columns <= SHEET_SIZE.columns;
  if (!isOnSheet || rows * columns === 0) throw new FormulaError(OUTSIDE);
  return new SheetRange(sheet, { row, column, rows, columns });
}

async function offset([given, ...sizes]: Value[], scope: Scope): Promise<Value> {
  const from = rangeOf(given);
  const steps: (Scalar | ValueGrid)[] = [];
  for (const [k, usual] of [0, 0, from.span.rows, from.span.columns].entries()) {
    steps.push(await operandOf(sizes[k] ?? usual, scope));
  }
  const ranges: SheetRange[] = [];
  const shape = broadcast(steps, (...step) => ranges.push(moved(from, step)));
  if (!(shape instanceof ValueGrid)) return ranges[0];
  const grids = await gridsOf(ranges, scope);
  const { rows, columns } = shape;
  return new RangeArray(ranges, new ValueGrid(rows, columns, (i, j) => grids[i * columns + j].at(0, 0)));
}

async function indirect([given, style = true]: Value[], scope: Scope): Promise<Value> {
  const text = await scalarOf(given, scope);
  if (isErrorValue(text)) return text;
  const here = spanAddress({ row: scope.row, column: scope.column, rows: 1, columns: 1 }, false);
  const address = asBoolean(await scalarOf(style, scope)) ? String(text) : translateFormulaToA1(String(text), here);
  const isAddress = parseA1Ref(address.replace(/#$/, "")) !== undefined;
  const range =
    isAddress && (await compileFormula(address)({ ...scope, variables: undefined, depth: scope.depth + 1 }));
  return range instanceof SheetRange ? range : { error: "#REF!", note: `"${address}" is not a range.` };
}

const numbering = (axis: "row" | "column"): Builtin =>
  eager(0, 1, ([value], scope) => {
    if (value === undefined) return scope[axis] + 1;
    const { span } = rangeOf(value);
    if (axis === "row") return new ValueGrid(span.rows, 1, (i) => span.row + i + 1);
    return new ValueGrid(1, span.columns, (_, j) => span.column + j + 1);
  });

const aboutFormulas = (describe: (text: string | undefined) => Scalar): Builtin =>
  eager(1, 1, async ([value], scope) => {
    const { sheet, span } = rangeOf(value);
    const { rows, columns } = await gridOf(value, scope);
    return ValueGrid.filled(rows, columns, (i, j) => describe(sheet.formulas[span.row + i]?.[span.column + j]?.text));
  });

/** The functions that give a reference, or tell of one. */
export const PLACES: Record<string, Builtin> = {
  INDEX: eager(2, 4, index),
  OFFSET: eager(3, 5, offset),
  INDIRECT: eager(1, 2, indirect),
  ANCHORARRAY: eager(1, 1, ([anchor], scope) => spillFrom(anchor, scope)),
  ROW: numbering("row"),
  COLUMN: numbering("column"),
  ROWS: eager(1, 1, async ([value], scope) => (await shapeOf(value, scope)).rows),
  COLUMNS: eager(1, 1, async ([value], scope) => (await shapeOf(value, scope)).columns),
  ISREF: eager(1, 1, ([value]) => value instanceof SheetRange || value instanceof Areas),
  AREAS: eager(1, 1, ([value]) => rangesOf(value).length),
  ISFORMULA: aboutFormulas((text) => text !== undefined),
  FORMULATEXT: aboutFormulas((text) => text ?? { error: "#N/A" }),
};
