import { InputError } from "../../engine/errors";
import { parseArea } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { liveSpills, usedSpan } from "./regions";
import { sheetNamed, type Spreadsheet, toRange, toSpan } from "./spreadsheet";

/** The defined names that refer to a range. */
export function namedAreas({ book }: Spreadsheet): { name: string; area: Area }[] {
  return book.getDefinedNames().flatMap((defined) => {
    const area = parseArea(defined.getFormulaOrRefString().replace(/^=/, ""));
    return area ? [{ name: defined.getName(), area }] : [];
  });
}

function spillAt(spreadsheet: Spreadsheet, anchor: Area | null): Area | null {
  if (!anchor) return null;
  const spill = liveSpills(spreadsheet, sheetNamed(spreadsheet, anchor.sheet)).find(
    ({ startRow, startColumn }) => startRow === anchor.row && startColumn === anchor.column,
  );
  return spill ? { sheet: anchor.sheet, ...toSpan(spill) } : null;
}

export function resolve(spreadsheet: Spreadsheet, reference: string, homeSheet?: string): Area {
  const text = reference.trim();
  const area = text.endsWith("#")
    ? spillAt(spreadsheet, parseArea(text.slice(0, -1), homeSheet))
    : (namedAreas(spreadsheet).find(({ name }) => name.toLowerCase() === text.toLowerCase())?.area ??
      parseArea(text, homeSheet));
  if (!area)
    throw new InputError(`"${reference}" is not a range. Give a defined name, or an address such as Losses!A1:F5001.`);
  const sheet = sheetNamed(spreadsheet, area.sheet);
  const { endRow, endColumn } = toRange(usedSpan(spreadsheet, sheet, area) ?? { ...area, rows: 1, columns: 1 });
  return { sheet: sheet.getSheetName(), ...toSpan({ ...toRange(area), endRow, endColumn }) };
}
