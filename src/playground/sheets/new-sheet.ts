import type { ICellData, IStyleData, IWorksheetData, Styles } from "@univerjs/presets";
import { pause } from "../../workbook/pause";
import type { Format, SheetPlan, WriteOptions } from "../../workbook/workbook";
import { BooleanNumber, BorderStyleTypes, HorizontalAlign, WrapStrategy } from "../univer";
import { toCellData } from "../stored/cell-data";
import { type CellRows, SPARE } from "../stored/format";

const CELLS_BETWEEN_PAUSES = 100_000;
const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
const LINE = { s: BorderStyleTypes.THIN, cl: { rgb: "#808080" } };

function withFormat(base: IStyleData, format: Format): IStyleData {
  const style = { ...base };
  if (format.numberFormat) style.n = { pattern: format.numberFormat };
  if (format.bold !== undefined) style.bl = Number(format.bold);
  if (format.italic !== undefined) style.it = Number(format.italic);
  if (format.fontSize) style.fs = format.fontSize;
  if (format.color) style.cl = { rgb: format.color };
  if (format.fill) style.bg = { rgb: format.fill };
  if (format.align) style.ht = ALIGNMENTS[format.align];
  if (format.wrap !== undefined) style.tb = format.wrap ? WrapStrategy.WRAP : WrapStrategy.OVERFLOW;
  return style;
}

function restyle(
  cells: CellRows,
  span: Format["span"],
  styles: Styles,
  change: (style: IStyleData) => IStyleData,
): void {
  const changed = new Map<ICellData["s"], ICellData["s"]>();
  for (let row = span.row; row < span.row + span.rows; row++) {
    for (let column = span.column; column < span.column + span.columns; column++) {
      const cell = ((cells[row] ??= {})[column] ??= {});
      if (!changed.has(cell.s)) changed.set(cell.s, styles.setValue(change(styles.get(cell.s) ?? {})));
      cell.s = changed.get(cell.s);
    }
  }
}

function applyFormat(cells: CellRows, format: Format, styles: Styles): void {
  const { span, border } = format;
  restyle(cells, span, styles, (style) => withFormat(style, format));
  if (!border) return;
  const edge = { ...span, row: border === "top" ? span.row : span.row + span.rows - 1, rows: 1 };
  restyle(cells, edge, styles, (style) => ({ ...style, bd: { ...style.bd, [border === "top" ? "t" : "b"]: LINE } }));
}

/** Lays a plan out as Univer's data, away from the workbook, so that cancelling leaves nothing behind. */
export async function layOut(
  plan: SheetPlan,
  styles: Styles,
  { signal, onProgress }: WriteOptions,
): Promise<Partial<IWorksheetData>> {
  const cellData: CellRows = {};
  const allRows = plan.blocks.reduce((count, { cells }) => count + cells.length, 0);
  let [rowsDone, sincePause, rows, columns] = [0, 0, 0, plan.columnWidths?.length ?? 0];
  for (const { row, column, cells } of plan.blocks) {
    for (const [i, line] of cells.entries()) {
      line.forEach((cell, j) => {
        if (cell !== null && cell !== "") (cellData[row + i] ??= {})[column + j] = toCellData(cell);
      });
      rows = Math.max(rows, row + i + 1);
      columns = Math.max(columns, column + line.length);
      rowsDone++;
      if ((sincePause += line.length) < CELLS_BETWEEN_PAUSES) continue;
      sincePause = 0;
      onProgress?.(rowsDone / allRows);
      await pause();
      signal?.throwIfAborted();
    }
  }
  signal?.throwIfAborted();
  for (const format of plan.formats ?? []) applyFormat(cellData, format, styles);
  return {
    cellData,
    rowCount: rows + SPARE.rows,
    columnCount: columns + SPARE.columns,
    columnData: Object.fromEntries((plan.columnWidths ?? []).map((w, column) => [column, { w }])),
    showGridlines: plan.hideGridlines ? BooleanNumber.FALSE : BooleanNumber.TRUE,
  };
}
