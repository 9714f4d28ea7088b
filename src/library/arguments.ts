import { pack } from "../cells/block";
import { OPTIONS } from "../cells/option-table";
import { optionRow, optionWordsIn } from "../cells/options";
import { faultAt, InputError } from "../engine/errors";
import { evaluate } from "../formulas/evaluate";
import type { FormulaName } from "../formulas/signatures";

type Rows = readonly ArrayLike<number>[];

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && typeof (value as ArrayLike<unknown> | null)?.length === "number";
}

/** A sheet's blanks count as 0 and its text may be a header. In an array either is a mistake, as is a ragged row. */
export function table(name: string, rows: Rows): Rows {
  if (!isList(rows) || !isList(rows[0]))
    throw new InputError(`${name}: give an array of rows, each an array of numbers.`);
  const { length } = rows[0];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    if (!isList(row) || row.length !== length) {
      throw new InputError(`${name}, row ${i + 1}: give an array of ${length} numbers, as in the first row.`);
    }
    for (let j = 0; j < length; j++) {
      if (Number.isFinite(row[j])) continue;
      const cell = typeof row[j] === "number" ? row[j] : JSON.stringify(String(row[j]));
      throw new InputError(
        `${name}, row ${i + 1}, column ${j + 1}: ${cell} is not a finite number. Give numbers only.`,
      );
    }
  }
  return rows;
}

export function column(name: string, values: ArrayLike<number>): Rows {
  if (!isList(values) || values.length === 0)
    throw new InputError(`${name}: give an array with a number for each scenario.`);
  return table(
    name,
    Array.from(values, (value) => [value]),
  );
}

export function optionalColumn(name: string, values: ArrayLike<number> | undefined): Rows | undefined {
  return values === undefined ? undefined : column(name, values);
}

export function parameters(param: number | ArrayLike<number> | Rows | undefined): Rows | undefined {
  if (param === undefined) return undefined;
  if (!isList(param)) return table("param", [[param]]);
  return table("param", isList(param[0]) ? (param as Rows) : [param as ArrayLike<number>]);
}

export function optionText(options: readonly string[] = []): string | undefined {
  const words = [options].flat().join(" ");
  const layout = optionWordsIn(words).find(
    (word) => optionRow(word)?.changes === "layout" || optionRow(word) === OPTIONS.header,
  );
  if (layout) throw faultAt("options", `"${layout}" is for cells on a sheet.`, "Leave it out.");
  return words || undefined;
}

/** Calls a worksheet function whose result must be one row or one column. */
export function numbersFrom(name: FormulaName, shape: "row" | "column", args: readonly unknown[]): number[] {
  const grid = evaluate(name, args.map(pack));
  if ((shape === "row" ? grid : grid[0]).length === 1) return grid.flat() as number[];
  throw new InputError("param: this measure takes one row of parameters. Make a call for each row.");
}
