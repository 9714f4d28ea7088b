import { BooleanNumber, type IWorkbookData, type IWorksheetData } from "@univerjs/core";
import { type Cell as FileCell, type CellStyle, writeXlsx, type WriteSheet } from "hucre/xlsx";
import { isErrorText } from "../../cells/cell";
import { spanAddress } from "../../workbook/address";
import type { LiveBook } from "../calculation/book";
import type { LiveSheet } from "../calculation/sheet";
import { plainCell } from "../calculation/values";
import { composedStyle, stylesAt } from "../stored/cell-style";
import { sheetOfName, storedNames } from "../stored/format";
import { asProperties, finishFile, PIXELS_PER_CHARACTER, POINTS_PER_PIXEL } from "./extras";
import { formulaForFile, isPlainFormula } from "./formula-text";
import { styleForFile, USUAL_FONT } from "./styles";

/** A file gives meaning to `_x0041_` in any text, unless its underscore is itself written so. */
const escaped = (text: string): string => text.replace(/_(?=x[\dA-F]{4}_)/gi, "_x005F_");

function contentAt(sheet: LiveSheet, row: number, column: number): Partial<FileCell> {
  const [held, formula] = [sheet.valueAt(row, column), sheet.formulas[row]?.[column]];
  const plain = plainCell(held);
  const value = typeof plain === "string" ? escaped(plain) : plain;
  // The library would write such text as an error.
  if (!formula) return typeof held === "string" && isErrorText(held) ? { richText: [{ text: held }] } : { value };
  const cell = { formula: formulaForFile(formula.text), formulaResult: value };
  if (isPlainFormula(formula.text)) return cell;
  return { ...cell, formulaType: "array", formulaDynamic: true, formulaRef: spanAddress(formula.filled, false) };
}

function sheetForFile(book: IWorkbookData, data: Partial<IWorksheetData>, sheet: LiveSheet): WriteSheet {
  const { cellData = {}, rowData = {}, columnData = {}, mergeData = [], freeze, defaultColumnWidth = 0 } = data;
  const styles = new Map<string, CellStyle | undefined>();
  const styleOf = (layers: ReturnType<typeof stylesAt>): CellStyle | undefined => {
    const key = JSON.stringify(layers);
    if (!styles.has(key)) styles.set(key, layers.some(Boolean) ? styleForFile(composedStyle(book, layers)) : undefined);
    return styles.get(key);
  };
  const cells = new Map<string, Partial<FileCell>>();
  let width = Math.max(0, ...Object.keys(columnData).map((column) => +column + 1));
  for (const rows of [cellData, sheet.results] as Record<number, object | undefined>[]) {
    for (const row of Object.keys(rows).map(Number)) {
      for (const column of Object.keys(rows[row] ?? {}).map(Number)) {
        const key = `${row},${column}`;
        if (!cells.has(key))
          cells.set(key, { ...contentAt(sheet, row, column), style: styleOf(stylesAt(data, row, column)) });
        width = Math.max(width, column + 1);
      }
    }
  }
  const rowDefs = Object.keys(rowData)
    .map(Number)
    .map((row) => {
      const { h, ah, ia, hd } = rowData[row] ?? {};
      const pixels = ia === BooleanNumber.FALSE ? h : (ah ?? h);
      return [row, { height: pixels && pixels * POINTS_PER_PIXEL, hidden: Boolean(hd) }] as const;
    });
  return {
    name: sheet.name,
    cells,
    rowDefs: new Map(rowDefs),
    columns: Array.from({ length: width }, (_, column) => {
      const { w = defaultColumnWidth, hd, s } = columnData[column] ?? {};
      return { width: w / PIXELS_PER_CHARACTER, hidden: Boolean(hd), style: styleOf([s]) };
    }),
    merges: mergeData.map(({ startRow, endRow, startColumn, endColumn }) => ({
      startRow,
      endRow,
      startCol: startColumn,
      endCol: endColumn,
    })),
    freezePane: freeze?.xSplit || freeze?.ySplit ? { rows: freeze.ySplit, columns: freeze.xSplit } : undefined,
    view: { showGridLines: data.showGridlines !== BooleanNumber.FALSE },
    hidden: Boolean(data.hidden),
  };
}

/** The whole book as an .xlsx file. `calculated` has its formulas and their results. */
export async function writeBookFile(data: IWorkbookData, calculated: LiveBook): Promise<Blob> {
  const { sheetOnShow, ...ours } = data.custom ?? {};
  const names = storedNames(data).filter((defined) => !sheetOfName(defined) || sheetOfName(defined)! in data.sheets);
  const file = await writeXlsx({
    sheets: calculated.sheets.map((sheet) => sheetForFile(data, data.sheets[sheet.id], sheet)),
    namedRanges: names.map((defined) => ({
      name: defined.name,
      range: formulaForFile(defined.formulaOrRefString),
      scope: data.sheets[sheetOfName(defined) ?? ""]?.name,
      comment: defined.comment,
    })),
    activeSheet: Math.max(0, data.sheetOrder.indexOf(String(sheetOnShow))),
    defaultFont: USUAL_FONT,
    properties: { custom: asProperties(ours) },
  });
  return finishFile(file, new Set(names.filter(({ hidden }) => hidden).map(({ name }) => name)));
}
