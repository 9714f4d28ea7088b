import type { IRange } from "@univerjs/presets";
import { parseArea } from "../../workbook/address";
import { overlaps } from "../calculation/span-index";
import { type ErrorValue, isErrorValue, pictureIn } from "../calculation/values";
import { constantIn, hasFormula, toShownData } from "../stored/cell-data";
import { CellAlertManagerService, FormulaDataModel, INTERCEPTOR_POINT, InterceptorEffectEnum } from "../univer";
import { SheetInterceptorService } from "../univer";
import { SPARE } from "../stored/format";
import { pictureRenderer } from "./pictures";
import type { Results } from "./results";
import { findSheet, type Spreadsheet, toRange } from "./spreadsheet";

const OUT_OF_DATE = { cl: { rgb: "#A0A0A0" }, it: 1 };
const NOTE_WIDTH = 340;
/** Above that of the number formats, which must see the result. */
const PRIORITY = 1000;

/** Draws each formula's result, and the spills. The grid's own data holds only what was entered. */
function drawResults({ services, book }: Spreadsheet, results: Results): void {
  services.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler(cell, { subUnitId, row, col, rawData }, next) {
      const [value, isFormula] = [results.at(subUnitId, row, col) ?? null, hasFormula(rawData)];
      if (!isFormula && (value === null || constantIn(rawData) !== undefined)) return next(cell);
      const shown = { ...cell, ...toShownData(value ?? (results.isSlow ? "#BUSY!" : "")), p: undefined };
      const picture = pictureIn(value);
      return next({
        ...shown,
        ...(picture && { customRender: [pictureRenderer(picture, () => book.getActiveSheet().refreshCanvas())] }),
        isInArrayFormulaRange: !isFormula,
        ...(results.isSlow && { interceptorStyle: OUT_OF_DATE }),
      });
    },
  });
}

/** Lengthens or widens a sheet that a spill runs off, and tells the grid where to outline each spill. */
function showSpills({ book, commands, services }: Spreadsheet, results: Results, subUnitId: string): void {
  const [unitId, sheet] = [book.getId(), book.getWorkbook().getSheetBySheetId(subUnitId)];
  if (!sheet) return;
  const grow = (line: string, size: object): boolean =>
    commands.syncExecuteCommand(
      `sheet.mutation.set-worksheet-${line}-count`,
      { unitId, subUnitId, ...size },
      { onlyLocal: true },
    );
  const outlines: Record<number, Record<number, IRange>> = {};
  for (const span of results.spillsOn(subUnitId)) {
    const { endRow, endColumn } = ((outlines[span.row] ??= {})[span.column] = toRange(span));
    if (endRow >= sheet.getRowCount()) grow("row", { rowCount: endRow + SPARE.rows });
    if (endColumn >= sheet.getColumnCount()) grow("column", { columnCount: endColumn + SPARE.columns });
  }
  (services.get(FormulaDataModel).getArrayFormulaRange()[unitId] ??= {})[subUnitId] = outlines;
}

/** The grid outlines a selected spill, and shows its formula, only if it takes the cell to be empty. */
function outlineSpills({ services }: Spreadsheet, results: Results): void {
  const editing = services.get(SheetInterceptorService).writeCellInterceptor;
  editing.intercept(editing.getInterceptPoints().BEFORE_CELL_EDIT, {
    priority: PRIORITY,
    handler(cell, { subUnitId, row, col: column }, next) {
      const isInSpill = results
        .spillsOn(subUnitId)
        .some((spill) => overlaps(spill, { row, column, rows: 1, columns: 1 }));
      return next(cell && isInSpill ? { ...cell, v: null } : cell);
    },
  });
}

function repaint({ book, commands }: Spreadsheet): void {
  const sheet = book.getActiveSheet();
  // An edit of no cells brings the error's note and the status bar's sum up to date.
  const nothing = { unitId: book.getId(), subUnitId: sheet.getSheetId(), cellValue: {} };
  commands.syncExecuteCommand("sheet.mutation.set-range-values", nothing, { onlyLocal: true, isRepaint: true });
  sheet.refreshCanvas();
}

function noteOf({ note, origin }: ErrorValue, sheet: string, row: number, column: number): string | undefined {
  const from = origin === undefined ? null : parseArea(origin);
  const isOwn = !from || (from.sheet === sheet && from.row === row && from.column === column);
  return isOwn ? note : `The error comes from ${origin}. ${note}`;
}

/** The cause of the error that a cell, such as `Sheet1!B2`, now shows. */
export function errorNote(spreadsheet: Spreadsheet, results: Results, address: string): string | undefined {
  const cell = parseArea(address);
  const value = cell && results.at(findSheet(spreadsheet, cell.sheet)?.getSheetId() ?? "", cell.row, cell.column);
  return isErrorValue(value) ? value.note : undefined;
}

/** Puts the cause in the note that the grid shows beside a selected error. */
function explainErrors({ services, book }: Spreadsheet, results: Results): void {
  const alerts = services.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col } = alert.location;
    const value = results.at(subUnitId, row, col);
    const message = isErrorValue(value) && noteOf(value, book.getActiveSheet().getSheetName(), row, col);
    show(message ? { ...alert, message, width: NOTE_WIDTH } : alert);
  };
}

export function showResults(spreadsheet: Spreadsheet, results: Results): void {
  drawResults(spreadsheet, results);
  explainErrors(spreadsheet, results);
  outlineSpills(spreadsheet, results);
  let wasSlow = false;
  results.onChange((changed) => {
    for (const sheet of changed) showSpills(spreadsheet, results, sheet);
    if (results.isSlow !== wasSlow || changed.includes(spreadsheet.book.getActiveSheet().getSheetId()))
      repaint(spreadsheet);
    wasSlow = results.isSlow;
  });
}
