import { ALL_IMPLEMENTED_FUNCTIONS, type BaseValueObject } from "@univerjs/engine-formula";
import { rangeOf } from "../references";
import { type Builtin, eager, gridsOf } from "../scope";
import { isErrorValue, SheetRange } from "../values";
import { LibraryRange, toArgument, toValue } from "./library-values";

const NAME = "GETPIVOTDATA";
const [Executor] = ALL_IMPLEMENTED_FUNCTIONS.find(([, name]) => String(name) === NAME)!;

/** The corner of a pivot table. It notes each cell that the library looks at from there. */
class Corner extends LibraryRange {
  readonly seen: SheetRange[] = [];

  override getCurrentRuntimeSheetData(): never {
    const getValue = (row: number, column: number): unknown => {
      // The search runs along whole rows, where it would meet this formula and others like it, and make a circle.
      if (this.sheet.formulas[row]?.[column]?.text.toUpperCase().includes(NAME)) return {};
      this.seen.push(new SheetRange(this.sheet, { row, column, rows: 1, columns: 1 }));
      return this.getCellData(row, column) ?? {};
    };
    return { getValue } as never;
  }
}

/** Finds a figure by the labels of a pivot table's cells. It starts again whenever it meets one that is out of date. */
export const getPivotData: Builtin = eager(2, 254, async (values, scope) => {
  const { sheet, span } = rangeOf(values[1]);
  const grids = await gridsOf(values, scope);
  const fault = grids.map((grid) => grid.at(0, 0)).find(isErrorValue);
  if (fault) return fault;
  for (;;) {
    const corner = new Corner(sheet, span);
    const objects = values.map((value, k) =>
      k === 1 ? (corner as unknown as BaseValueObject) : toArgument(value, grids[k]),
    );
    const result = new Executor(NAME).calculate(...objects);
    const stale = corner.seen.find((cell) => sheet.unsettledIn(cell.span).length > 0);
    for (const cell of stale ? [stale] : corner.seen) await scope.read(cell);
    if (!stale) return toValue(result as BaseValueObject, []);
  }
});
