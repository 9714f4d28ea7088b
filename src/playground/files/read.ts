import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/core";
import { dateToSerial } from "hucre";
import { type Cell as FileCell, type CellStyle, type CellValue, readXlsx, type Sheet as FileSheet } from "hucre/xlsx";
import { isErrorText } from "../../cells/cell";
import { areaAddress, parseSpan } from "../../workbook/address";
import { mapSpan } from "../calculation/values";
import { newId } from "../new-id";
import { toCellData } from "../stored/cell-data";
import { type CellRows, type DefinedName, namesResource, SPARE, WHOLE_BOOK } from "../stored/format";
import { fromProperties, peekInto, PIXELS_PER_CHARACTER, POINTS_PER_PIXEL } from "./extras";
import { type ExcelTable, formulaFromFile } from "./formula-text";
import { leftOutOf } from "./left-out";
import { styleFromFile } from "./styles";

/** Excel's own names, such as that of the print area. */
const RESERVED_NAME = /^_xl/i;

interface Reading {
  readonly formula: (stored: string, sheet: string, row: number, column: number) => string;
  readonly styleId: (style: CellStyle | undefined) => string | undefined;
}

function valueData(value: CellValue, isError: boolean): ICellData {
  if (value === null || value === "") return {};
  if (isError) return toCellData({ error: String(value) });
  return toCellData(value instanceof Date ? dateToSerial(value) : value);
}

function cellsFromFile(
  { name, rows, cells = new Map<string, FileCell>() }: FileSheet,
  { formula, styleId }: Reading,
): CellRows {
  const cellData: CellRows = {};
  const spilled = new Set<string>();
  rows.forEach((values, row) =>
    values.forEach((value, column) => {
      const key = `${row},${column}`;
      const { type, style, formula: stored, formulaType, formulaRef = "", formulaSharedIndex } = cells.get(key) ?? {};
      const isError = type === "error" || (stored !== undefined && typeof value === "string" && isErrorText(value));
      // A formula keeps the file's value, to be compared with ours. The cells that it spills into are left to it.
      const cell = spilled.has(key) ? {} : valueData(value, isError);
      if (stored) cell.f = formula(stored, name, row, column);
      if (formulaType === "shared") cell.si = `shared${formulaSharedIndex}`;
      const filled = formulaType === "array" && parseSpan(formulaRef);
      if (filled) mapSpan(filled, (i, j) => spilled.add(`${i},${j}`));
      const s = styleId(style);
      if (s || Object.keys(cell).length > 0) (cellData[row] ??= {})[column] = { ...cell, s };
    }),
  );
  return cellData;
}

function sheetFromFile(sheet: FileSheet, reading: Reading): Partial<IWorksheetData> {
  const { name, rows, columns = [], rowDefs = [], merges = [], freezePane = {} } = sheet;
  const { rows: ySplit = 0, columns: xSplit = 0 } = freezePane;
  const rowData = [...rowDefs].map(([row, { height, hidden }]) => [
    row,
    { hd: Number(hidden ?? false), ...(height && { h: height / POINTS_PER_PIXEL, ia: 0 }) },
  ]);
  const columnData = columns.map(({ width, hidden, style }, column) => [
    column,
    { w: width && Math.round(width * PIXELS_PER_CHARACTER), hd: Number(hidden ?? false), s: reading.styleId(style) },
  ]);
  return {
    id: newId(),
    name,
    cellData: cellsFromFile(sheet, reading),
    rowCount: rows.length + SPARE.rows,
    columnCount: (rows[0]?.length ?? 0) + SPARE.columns,
    rowData: Object.fromEntries(rowData) as IWorksheetData["rowData"],
    columnData: Object.fromEntries(columnData) as IWorksheetData["columnData"],
    mergeData: merges.map(({ startRow, endRow, startCol, endCol }) => ({
      startRow,
      endRow,
      startColumn: startCol,
      endColumn: endCol,
    })),
    freeze: { xSplit, ySplit, startRow: ySplit || -1, startColumn: xSplit || -1 },
    showGridlines: Number(sheet.view?.showGridLines ?? true),
    hidden: Number(sheet.hidden ?? sheet.veryHidden ?? false),
  };
}

function tablesOn({ name: sheet, tables = [] }: FileSheet): ExcelTable[] {
  return tables.flatMap(({ name, displayName = name, range = "", columns, showTotalRow = false }) => {
    const span = parseSpan(range);
    const headings = columns.map((column) => column.name);
    return span
      ? [{ name: displayName, headings, area: { sheet, ...span, rows: span.rows - Number(showTotalRow) } }]
      : [];
  });
}

/** A workbook file as the playground stores a book, and what it had that could not be kept. */
export async function readBookFile(
  file: Blob,
  prefix: string,
): Promise<{ data: Partial<IWorkbookData>; leftOut: string[] }> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [book, { hiddenNames, hasMacros }] = await Promise.all([
    readXlsx(bytes, { readStyles: true }),
    peekInto(bytes),
  ]).catch((error: unknown) => {
    throw new Error(
      "it is not an .xlsx workbook, or is damaged, too large or has a password. Save it again from Excel as .xlsx, without one. Open a CSV file in the pane's Data",
      { cause: error },
    );
  });
  const tables = book.sheets.flatMap(tablesOn);
  const styles: Record<string, IStyleData> = {};
  const styleIds = new Map<string, string | undefined>([["{}", undefined]]);
  const reading: Reading = {
    formula: (stored, sheet, row, column) =>
      formulaFromFile(stored, prefix, tables, { sheet, row, column, rows: 1, columns: 1 }),
    styleId(given) {
      const json = given ? JSON.stringify(styleFromFile(given, book.themeColors ?? [])) : "{}";
      if (!styleIds.has(json)) {
        const id = `style${styleIds.size}`;
        styleIds.set(json, id);
        styles[id] = JSON.parse(json) as IStyleData;
      }
      return styleIds.get(json);
    },
  };
  const sheets = book.sheets.map((sheet) => sheetFromFile(sheet, reading));
  const names = [...(book.namedRanges ?? []), ...tables.map(({ name, area }) => ({ name, range: areaAddress(area) }))]
    .filter(({ name }) => !RESERVED_NAME.test(name))
    .map(({ name, range, ...rest }): DefinedName => {
      const { scope, comment } = rest as { scope?: string; comment?: string };
      const localSheetId = sheets.find((sheet) => sheet.name === scope)?.id ?? WHOLE_BOOK;
      const formulaOrRefString = formulaFromFile(range, prefix, tables).replace(/^=(?!.*\()/, "");
      return { id: newId(), name, formulaOrRefString, comment, localSheetId, hidden: hiddenNames.has(name) };
    });
  const ours = fromProperties(book.properties?.custom);
  const data = {
    sheetOrder: sheets.map(({ id }) => id!),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id!, sheet])),
    styles,
    resources: [namesResource(names)],
    custom: { ...ours, sheetOnShow: sheets[book.activeSheet ?? 0]?.id },
  };
  const leftOut = [
    ...leftOutOf(book),
    ...(hasMacros ? ["macros"] : []),
    ...(ours ? [] : ["Comeasure's charts and settings"]),
  ];
  return { data, leftOut };
}
