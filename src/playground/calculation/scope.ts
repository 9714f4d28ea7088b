import type { AstExpression } from "@borgar/fx";
import type { LiveBook } from "./book";
import type { LiveSheet } from "./sheet";
import { FormulaError, Lambda, type Scalar, SheetRange, type Value, ValueGrid } from "./values";

/** How long a loop, or one call of the library, may run. */
export const LONGEST_SECONDS = 30;
export const SHEET_SIZE = { rows: 1_048_576, columns: 16_384 };

/** Where a formula is being worked out, and its only way to the book's values. */
export interface Scope {
  readonly book: LiveBook;
  readonly sheet: LiveSheet;
  readonly row: number;
  readonly column: number;
  /** The names that LET and LAMBDA have bound, in lower case. */
  readonly variables?: ReadonlyMap<string, Value>;
  /** How deep it is in names and in calls of a LAMBDA. */
  readonly depth: number;
  /** Brings a range up to date, and records that the formula rests on it. */
  read(range: SheetRange): Promise<void>;
  /** Records that the formula rests on something other than cells. */
  consult(fact: string): void;
  /** Called in each round of a loop, so that an edit can interrupt it and an endless one is stopped. */
  checkpoint(): Promise<void>;
  /** Runs a step that cannot be interrupted and may never end, under the page's eye. */
  watched<Result>(step: () => Result): Result;
}

export type Expression = (scope: Scope) => Value | Promise<Value>;

/** The arguments of a call as they were written. */
export type Written = readonly (AstExpression | null)[];

/** A function, which works out its arguments when it needs them. One that is left out gives null. */
export type Builtin = (args: readonly Expression[], scope: Scope, written: Written) => Promise<Value>;

/** Ends a whole formula. Nothing in it, not even IFERROR, can catch this. */
export class Unwind extends Error {}

/** Ends a formula that would go on too long. Its message is the cell's note. */
export class Overrun extends Unwind {}

export async function evaluateAll(args: readonly Expression[], scope: Scope): Promise<Value[]> {
  const values: Value[] = [];
  for (const argument of args) values.push(await argument(scope));
  return values;
}

/** A function that needs all of its arguments. */
export function eager(
  least: number,
  most: number,
  body: (args: Value[], scope: Scope) => Value | Promise<Value>,
): Builtin {
  return async (args, scope) => {
    checkArgumentCount(args.length, least, most);
    return body(await evaluateAll(args, scope), scope);
  };
}

export function checkArgumentCount(count: number, least: number, most: number): void {
  if (count < least) throw new FormulaError("#N/A", "A function here has too few arguments.");
  if (count > most) throw new FormulaError("#N/A", "A function here has too many arguments.");
}

/** Whole columns end where the sheet's entries or their own spills do, and whole rows at their last filled cell. */
function sizeInUse({ sheet, span }: SheetRange, scope: Scope): [number, number] {
  if (span.rows < SHEET_SIZE.rows && span.columns < SHEET_SIZE.columns) return [span.rows, span.columns];
  scope.consult(`rows ${sheet.id}`);
  const used = sheet.usedIn(span) ?? { row: 0, column: 0, rows: 1, columns: 1 };
  return [
    span.rows < SHEET_SIZE.rows ? span.rows : Math.max(sheet.enteredRows, used.row + used.rows),
    span.columns < SHEET_SIZE.columns ? span.columns : used.column + used.columns,
  ];
}

export async function gridOf(value: Value, scope: Scope): Promise<ValueGrid> {
  if (value instanceof ValueGrid) return value;
  if (value instanceof Lambda) throw new FormulaError("#CALC!", "A LAMBDA has no value until it is called.");
  if (!(value instanceof SheetRange)) return new ValueGrid(1, 1, () => value);
  await scope.read(value);
  const { sheet, span } = value;
  return new ValueGrid(...sizeInUse(value, scope), (i, j) => sheet.valueAt(span.row + i, span.column + j));
}

export async function gridsOf(values: readonly Value[], scope: Scope): Promise<ValueGrid[]> {
  const grids: ValueGrid[] = [];
  for (const value of values) grids.push(await gridOf(value, scope));
  return grids;
}

/** As `gridOf`, but one cell is given as its value. */
export async function operandOf(value: Value, scope: Scope): Promise<Scalar | ValueGrid> {
  if (typeof value !== "object" || value === null) return value;
  const grid = await gridOf(value, scope);
  return grid.rows * grid.columns === 1 ? grid.at(0, 0) : grid;
}

export async function scalarOf(value: Value, scope: Scope): Promise<Scalar> {
  const operand = await operandOf(value, scope);
  if (operand instanceof ValueGrid) throw new FormulaError("#VALUE!", "One value is needed here, not several.");
  return operand;
}

/** The most rows and the most columns that any of them has. */
export function extentOf(grids: readonly ValueGrid[]): [number, number] {
  return [Math.max(...grids.map(({ rows }) => rows)), Math.max(...grids.map(({ columns }) => columns))];
}

/** Applies `combine` element by element. A single row or column is repeated, and what is missing is #N/A. */
export function broadcast(
  operands: readonly (Scalar | ValueGrid)[],
  combine: (...values: Scalar[]) => Scalar,
): Scalar | ValueGrid {
  const grids = operands.filter((operand) => operand instanceof ValueGrid);
  if (grids.length === 0) return combine(...(operands as Scalar[]));
  const element = (operand: Scalar | ValueGrid, row: number, column: number): Scalar => {
    if (!(operand instanceof ValueGrid)) return operand;
    const [i, j] = [operand.rows === 1 ? 0 : row, operand.columns === 1 ? 0 : column];
    return i < operand.rows && j < operand.columns ? operand.at(i, j) : { error: "#N/A" };
  };
  const [rows, columns] = extentOf(grids);
  return ValueGrid.filled(rows, columns, (i, j) => combine(...operands.map((operand) => element(operand, i, j))));
}
