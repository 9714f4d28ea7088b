import { asNumber } from "../coercion";
import { type Builtin, eager, gridOf } from "../scope";
import { FormulaError, isErrorValue, type Scalar, SheetRange, ValueGrid } from "../values";

/** Adds up a score for each value. One that is given directly, and not in a range, first goes through `direct`. */
function totalling(score: (value: Scalar) => number, direct: (value: Scalar) => Scalar): Builtin {
  return eager(1, 255, async (args, scope) => {
    let total = 0;
    for (const argument of args) {
      const isDirect = !(argument instanceof SheetRange || argument instanceof ValueGrid);
      const { rows, columns, at } = await gridOf(argument, scope);
      for (let i = 0; i < rows; i++)
        for (let j = 0; j < columns; j++) total += score(isDirect ? direct(at(i, j)) : at(i, j));
    }
    return Number.isFinite(total) ? total : { error: "#NUM!" };
  });
}

function summand(value: Scalar): number {
  if (isErrorValue(value)) throw new FormulaError(value);
  return typeof value === "number" ? value : 0;
}

/** These watch whole tables, so they read the cells in place. The library would first make an object of each. */
export const TOTALS: Record<string, Builtin> = {
  SUM: totalling(summand, asNumber),
  COUNT: totalling((value) => Number(typeof value === "number"), asNumber),
  COUNTA: totalling(
    (value) => Number(value !== null),
    (value) => value ?? 0,
  ),
};
