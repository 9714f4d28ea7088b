import { parseSpan } from "../../workbook/address";
import { mutate, type Spreadsheet } from "./spreadsheet";

const FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^=\s*(?:DATE|DATEVALUE|TODAY|EDATE|EOMONTH|WORKDAY)\(.*\)\s*$/i, "yyyy-mm-dd"],
  [/^=\s*NOW\(\)\s*$/i, "yyyy-mm-dd hh:mm"],
  [/^=\s*(?:TIME|TIMEVALUE)\(.*\)\s*$/i, "hh:mm"],
];
/** `=A1` or `=A1+30`. */
const STEP_FROM_CELL = /^=\s*(\$?[A-Z]+\$?\d+)\s*(?:[+-]\s*[\d.]+\s*)?$/i;

/** Gives an unformatted cell the format that a formula typed in it implies, so that a date shows as one. */
export function formatTypedFormulas(spreadsheet: Spreadsheet): void {
  const { api, book } = spreadsheet;
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    const sheet = worksheet.getSheet();
    const patternAt = (place: { row: number; column: number } | null): string | undefined =>
      place ? sheet.getCellStyle(place.row, place.column)?.n?.pattern : undefined;
    const formula = sheet.getCellRaw(row, column)?.f ?? "";
    if (!isConfirm || patternAt({ row, column })) return;
    const pattern =
      FORMATS.find(([form]) => form.test(formula))?.[1] ??
      patternAt(parseSpan(STEP_FROM_CELL.exec(formula)?.[1] ?? ""));
    if (!pattern || pattern === "@") return;
    const cellValue = { [row]: { [column]: { s: { n: { pattern } } } } };
    mutate(spreadsheet, [
      {
        id: "sheet.mutation.set-range-values",
        params: { unitId: book.getId(), subUnitId: sheet.getSheetId(), cellValue },
      },
    ]);
  });
}
