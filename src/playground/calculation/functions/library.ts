import type { AstExpression } from "@borgar/fx";
import { LocaleType } from "@univerjs/core";
import { ALL_IMPLEMENTED_FUNCTIONS, type BaseAstNode, type BaseFunction } from "@univerjs/engine-formula";
import type { BaseValueObject } from "@univerjs/engine-formula";
import { EACH_EDIT } from "../book";
import { type Builtin, checkArgumentCount, evaluateAll, extentOf, gridsOf, scalarOf, type Scope } from "../scope";
import { SHEET_SIZE, type Written } from "../scope";
import { Areas, checkArraySize, isErrorValue, RangeArray, type Scalar, SheetRange } from "../values";
import { type Value, ValueGrid } from "../values";
import { BOOK_ID, toArgument, toValue } from "./library-values";

/** These are parts of Univer's grammar, which `compile.ts` has in its own way. */
const LEFT_OUT = /^(?:LET|LAMBDA|CUBE)$/;
/** Worked out again at every edit. CELL and ISDATE read formats, which no formula is recorded as resting on. */
const VOLATILE = /^(?:RAND|RANDARRAY|RANDBETWEEN|NOW|TODAY|CELL|ISDATE)$/;
/** Given an array of ranges, these give an answer for each. */
const FOR_EACH_RANGE = /^(?:SUBTOTAL|(?:SUM|COUNT|AVERAGE|MAX|MIN)IFS?)$/;
/** In these, the third argument's range takes the shape of the argument at this place. */
const SHAPED_LIKE: Record<string, number | undefined> = { SUMIF: 0, AVERAGEIF: 0, LOOKUP: 1 };

const first = (grid: ValueGrid | undefined): number => Math.abs(Number(grid?.at(0, 0))) || 1;
const spread = (grids: ValueGrid[]): number => extentOf(grids).reduce((rows, columns) => rows * columns);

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

function reshaped(name: string, values: Value[]): Value[] {
  // Stacking the sheets of Jan:Dec!A1:B2 would put them one below another.
  if (name === "HSTACK")
    return values.flatMap((value): readonly Value[] =>
      value?.constructor === Areas ? (value as Areas).ranges : [value],
    );
  const [model, last] = [values[SHAPED_LIKE[name] ?? -1], values[2]];
  if (!(model instanceof SheetRange && last instanceof SheetRange)) return values;
  const { rows, columns } = model.span;
  // The library refuses to search a column and answer from a row. Reshaping that row would answer from other cells.
  if (name === "LOOKUP" && last.span.rows === columns && last.span.columns === rows) return values;
  return [values[0], values[1], new SheetRange(last.sheet, { ...last.span, rows, columns })];
}

/** An argument as GROUPBY reads it, for the names of the functions in it, as in HSTACK(SUM,MAX). */
function asNode(written: AstExpression | null): BaseAstNode {
  const isCall = written?.type === "CallExpression" && written.callee.type === "Identifier";
  const token = isCall
    ? (written.callee as { name: string }).name
    : written?.type === "ReferenceIdentifier"
      ? written.value
      : "";
  return { getToken: () => token, getChildren: () => (isCall ? written.arguments.map(asNode) : []) } as BaseAstNode;
}

async function call(executor: BaseFunction, values: Value[], scope: Scope, written: Written): Promise<Value> {
  const name = String(executor.name);
  const grids = await gridsOf(values, scope);
  if (grids.length > 0) checkArraySize((RESULT_CELLS[name] ?? spread)(grids));
  prepare(executor, values, scope);
  const calculate = (): unknown => {
    const home = executor.needsReferenceObject ? scope.sheet : undefined;
    const objects = values.map((value, k) => toArgument(value, grids[k], home));
    if (!executor.needsAstChildren) return executor.calculate(...objects);
    const nodes = written.map(asNode);
    return executor.calculateAst(nodes, (node) => objects[nodes.indexOf(node)]);
  };
  const result = mayRunLong(name, grids) ? scope.watched(calculate) : calculate();
  return toValue(result as BaseValueObject, grids.map((grid) => grid.at(0, 0)).filter(isErrorValue));
}

function adapted(name: string, executor: BaseFunction): Builtin {
  executor.setLocale(LocaleType.EN_US);
  executor.setSheetRowColumnCount(SHEET_SIZE.rows, SHEET_SIZE.columns);
  // SUBTOTAL passes over other subtotals only if it has this, though it asks nothing of it.
  executor.setFormulaDataModel({} as never);
  return async (args, scope, written) => {
    checkArgumentCount(args.length, executor.minParams, executor.maxParams < 0 ? Infinity : executor.maxParams);
    const values = await evaluateAll(args, scope);
    const array = FOR_EACH_RANGE.test(name) && values.find((value) => value instanceof RangeArray);
    if (!array) return call(executor, reshaped(name, values), scope, written);
    const answers: Scalar[] = [];
    for (const k of array.ranges.keys()) {
      const own = values.map((value) => (value instanceof RangeArray ? value.ranges[k] : value));
      answers.push(await scalarOf(await call(executor, reshaped(name, own), scope, written), scope));
    }
    return new ValueGrid(array.rows, array.columns, (i, j) => answers[i * array.columns + j]);
  };
}

/** Excel's own functions, as Univer implements them. */
export function libraryFunctions(): [string, Builtin][] {
  return ALL_IMPLEMENTED_FUNCTIONS.filter(([, name]) => !LEFT_OUT.test(String(name))).map(([Executor, name]) => [
    String(name),
    adapted(String(name), new Executor(name)),
  ]);
}
