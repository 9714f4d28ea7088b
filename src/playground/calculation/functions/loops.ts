import { asWholeNumber } from "../coercion";
import { type Builtin, eager, extentOf, gridOf, gridsOf, operandOf, scalarOf, type Scope } from "../scope";
import {
  checkArraySize,
  FormulaError,
  isErrorValue,
  Lambda,
  type Scalar,
  SheetRange,
  type Value,
  ValueGrid,
} from "../values";

const NESTED = "Each call of this LAMBDA must give one value, not an array. Wrap its result in SUM or INDEX.";

function lambdaOf(value: Value): Lambda {
  if (value instanceof Lambda) return value;
  throw isErrorValue(value)
    ? new FormulaError(value)
    : new FormulaError("#VALUE!", "The last argument must be a LAMBDA.");
}

/** An array whose every element is worked out in turn. */
async function tabulate(
  rows: number,
  columns: number,
  scope: Scope,
  at: (row: number, column: number) => Promise<Value>,
): Promise<ValueGrid> {
  if (rows < 1 || columns < 1) throw new FormulaError("#VALUE!", "An array needs at least one row and one column.");
  checkArraySize(rows * columns);
  const cells: Scalar[][] = [];
  for (let row = 0; row < rows; row++) {
    cells.push([]);
    for (let column = 0; column < columns; column++) {
      const element = await operandOf(await at(row, column), scope);
      if (element instanceof ValueGrid) throw new FormulaError("#CALC!", NESTED);
      cells[row].push(element);
    }
  }
  return ValueGrid.of(cells);
}

/** A rectangle of an array. That of a reference is a reference too. */
export function partOf(whole: Value, grid: ValueGrid, row: number, column: number, rows = 1, columns = 1): Value {
  if (!(whole instanceof SheetRange)) {
    return rows * columns === 1
      ? grid.at(row, column)
      : new ValueGrid(rows, columns, (i, j) => grid.at(row + i, column + j));
  }
  return new SheetRange(whole.sheet, { row: whole.span.row + row, column: whole.span.column + column, rows, columns });
}

export const LOOPS: Record<string, Builtin> = {
  MAP: eager(2, 254, async (args, scope) => {
    const lambda = lambdaOf(args.pop()!);
    const grids = await gridsOf(args, scope);
    const [rows, columns] = extentOf(grids);
    const elements = (i: number, j: number): Value[] =>
      grids.map((grid, k) => (i < grid.rows && j < grid.columns ? partOf(args[k], grid, i, j) : { error: "#N/A" }));
    return tabulate(rows, columns, scope, (i, j) => lambda.call(elements(i, j), scope.depth));
  }),
  BYROW: eager(2, 2, async ([array, last], scope) => {
    const [lambda, grid] = [lambdaOf(last), await gridOf(array, scope)];
    return tabulate(grid.rows, 1, scope, (i) => lambda.call([partOf(array, grid, i, 0, 1, grid.columns)], scope.depth));
  }),
  BYCOL: eager(2, 2, async ([array, last], scope) => {
    const [lambda, grid] = [lambdaOf(last), await gridOf(array, scope)];
    return tabulate(1, grid.columns, scope, (_, j) => lambda.call([partOf(array, grid, 0, j, grid.rows)], scope.depth));
  }),
  MAKEARRAY: eager(3, 3, async ([height, width, last], scope) => {
    const [rows, columns] = [asWholeNumber(await scalarOf(height, scope)), asWholeNumber(await scalarOf(width, scope))];
    const lambda = lambdaOf(last);
    return tabulate(rows, columns, scope, (i, j) => lambda.call([i + 1, j + 1], scope.depth));
  }),
  SCAN: eager(3, 3, async ([initial, array, last], scope) => {
    const [lambda, grid] = [lambdaOf(last), await gridOf(array, scope)];
    let sofar = initial;
    const step = async (i: number, j: number): Promise<Value> =>
      (sofar = await lambda.call([sofar, partOf(array, grid, i, j)], scope.depth));
    return tabulate(grid.rows, grid.columns, scope, step);
  }),
  REDUCE: eager(3, 3, async ([initial, array, last], scope) => {
    const [lambda, grid] = [lambdaOf(last), await gridOf(array, scope)];
    let sofar = initial;
    for (let i = 0; i < grid.rows; i++) {
      for (let j = 0; j < grid.columns; j++) sofar = await lambda.call([sofar, partOf(array, grid, i, j)], scope.depth);
    }
    return sofar;
  }),
};
