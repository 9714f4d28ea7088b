import { InputError } from "../../engine/errors";
import { splitSheet } from "../../workbook/address";
import type { Area, Span } from "../../workbook/workbook";
import { compileFormula } from "./compile";
import type { Scope } from "./scope";
import type { LiveSheet } from "./sheet";
import { isErrorValue, SheetRange } from "./values";
import type { LiveBook } from "./book";

export function existingSheet(book: LiveBook, name: string): LiveSheet {
  const sheet = book.sheetNamed(name);
  if (!sheet) throw new InputError(`There is no sheet named "${name}". It may have been renamed or deleted.`);
  return sheet;
}

/** Finds the range that a text stands for on the scope's sheet, cut at its last used row and column. */
export async function resolveText(text: string, scope: Scope): Promise<Area> {
  const { sheet: named, rest } = splitSheet(text);
  // A sheet's name may have spaces here without quotes.
  const sheet = named === undefined ? scope.sheet : scope.book.sheetNamed(named);
  if (named !== undefined) scope.consult(`sheet ${named.toLowerCase()}`);
  const range = await compileFormula(rest)({
    ...scope,
    sheet: sheet ?? existingSheet(scope.book, named!),
    variables: undefined,
  });
  if (isErrorValue(range) && range.error === "#REF!" && range.note) throw new InputError(range.note);
  if (!(range instanceof SheetRange) || range.sheet.name === "") {
    throw new InputError(`"${text}" is not a range. Give a defined name, or an address such as Losses!A1:F5001.`);
  }
  await scope.read(range);
  const { row, column } = range.span;
  const used = range.sheet.usedIn(range.span) ?? { row, column, rows: 1, columns: 1 };
  return {
    sheet: range.sheet.name,
    row,
    column,
    rows: used.row + used.rows - row,
    columns: used.column + used.columns - column,
  };
}

/** Grows a span until only blank cells touch it. */
export function regionOn(sheet: LiveSheet, span: Span): Span {
  const anyFilled = (top: number, left: number, bottom: number, right: number): boolean => {
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) if ((sheet.valueAt(row, column) ?? "") !== "") return true;
    }
    return false;
  };
  let [top, left, bottom, right] = [span.row, span.column, span.row + span.rows - 1, span.column + span.columns - 1];
  for (;;) {
    while (anyFilled(top - 1, left - 1, top - 1, right + 1)) top--;
    while (anyFilled(bottom + 1, left - 1, bottom + 1, right + 1)) bottom++;
    if (anyFilled(top, left - 1, bottom, left - 1)) left--;
    else if (anyFilled(top, right + 1, bottom, right + 1)) right++;
    else return { row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}
