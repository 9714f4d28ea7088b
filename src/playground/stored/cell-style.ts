import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";

/** The styles that apply to a cell, the weakest first: its column's, its row's and its own. Each is an id or a style. */
export function stylesAt(
  { cellData, rowData, columnData }: Partial<IWorksheetData>,
  row: number,
  column: number,
): ICellData["s"][] {
  return [columnData?.[column]?.s, rowData?.[row]?.s, cellData?.[row]?.[column]?.s];
}

export function composedStyle({ styles }: IWorkbookData, layers: readonly ICellData["s"][]): IStyleData {
  return Object.assign({}, ...layers.map((layer) => (typeof layer === "string" ? styles[layer] : layer))) as IStyleData;
}
