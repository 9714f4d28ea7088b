import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { areaAddress } from "../../workbook/address";
import { pause } from "../../workbook/pause";
import type { Area, SheetPlan, Workbook, WriteOptions } from "../../workbook/workbook";
import type { Calculation } from "./calculation";
import { cellReader, mapSpan } from "./cells";
import { layOut } from "./new-sheet";
import { regionAround, usedSpan } from "./regions";
import { namedAreas, resolve } from "./resolve";
import { findSheet, sheetNamed, type Spreadsheet, toRange, toSpan } from "./spreadsheet";

const CELLS_IN_SLICE = 100_000;
const LARGEST_POINTS_IN_A_ROW = 12;
const CELL_CHANGES = /^sheet\.mutation\.(?:set-range-values|(?:insert|move|remove|reorder)-(?:row|col|range))/;

/** How a mutation names its sheet. One that moves cells has a place to move from and a place to move to. */
interface Place {
  readonly subUnitId?: string;
}

/** Where to scroll so that a row or column is in view: nowhere if it already is, or else to put it in the middle. */
function firstOnShow(wanted: number, first: number, last: number): number {
  if (wanted >= first && wanted < last) return first;
  return wanted < last - first ? 0 : wanted - Math.floor((last - first) / 2);
}

export class UniverWorkbook implements Workbook {
  readonly host = "playground";

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly calculation: Calculation,
  ) {}

  hostName(): string {
    return "the playground";
  }

  isManual(): Promise<boolean> {
    return Promise.resolve(false);
  }

  sheetNames(): Promise<string[]> {
    return Promise.resolve(this.spreadsheet.book.getSheets().map((sheet) => sheet.getSheetName()));
  }

  namedRanges(): Promise<{ name: string; kind: "name" }[]> {
    return Promise.resolve(namedAreas(this.spreadsheet).map(({ name }) => ({ name, kind: "name" })));
  }

  selection(): Promise<Area> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    const range = sheet.getActiveRange() ?? sheet.getRange(0, 0);
    return Promise.resolve({ sheet: sheet.getSheetName(), ...toSpan(range.getRange()) });
  }

  async regionAround(area: Area): Promise<Area> {
    await this.calculation.readable();
    return regionAround(this.spreadsheet, area);
  }

  async usedArea(sheet: string): Promise<Area | null> {
    await this.calculation.readable();
    const span = usedSpan(this.spreadsheet, sheetNamed(this.spreadsheet, sheet));
    return span && { sheet, ...span };
  }

  async resolve(reference: string, homeSheet?: string): Promise<Area> {
    await this.calculation.readable();
    return resolve(this.spreadsheet, reference, homeSheet);
  }

  async *readSlices(area: Area, signal?: AbortSignal): AsyncIterable<Cell[][]> {
    await this.calculation.readable();
    const step = Math.ceil(CELLS_IN_SLICE / area.columns);
    for (let done = 0; done < area.rows; done += step) {
      if (done > 0) await pause();
      signal?.throwIfAborted();
      const slice = { ...area, row: area.row + done, rows: Math.min(step, area.rows - done) };
      yield mapSpan(slice, cellReader(this.spreadsheet, sheetNamed(this.spreadsheet, area.sheet)));
    }
  }

  async readFormulas(area: Area): Promise<(string | null)[][]> {
    await this.calculation.readable();
    const sheet = sheetNamed(this.spreadsheet, area.sheet);
    const cells = sheet.getSheet().getCellMatrix();
    return mapSpan(area, (row, column) => {
      const cell = cells.getValue(row, column);
      // A formula that was filled down is held once, and its other cells have only its id.
      return cell?.f || (cell?.si ? sheet.getRange(row, column).getFormula() : null);
    });
  }

  async addSheet(plan: SheetPlan, options: WriteOptions = {}): Promise<void> {
    const { book } = this.spreadsheet;
    const content = await layOut(plan, book.getWorkbook().getStyles(), options);
    if (findSheet(this.spreadsheet, plan.name)) throw new InputError(`There is already a sheet named "${plan.name}".`);
    for (const { name } of plan.names ?? []) this.checkUnused(name);
    // SEQUENCE gives #REF! if it is longer than its sheet, and may be as long as the data on another.
    const rowCount = Math.max(content.rowCount ?? 0, ...book.getSheets().map((other) => other.getMaxRows()));
    const sheet = book.insertSheet(plan.name, { sheet: { ...content, rowCount } });
    for (const { name, span } of plan.names ?? []) {
      book.insertDefinedName(name, areaAddress({ sheet: plan.name, ...span }));
    }
    sheet.activate().getRange(0, 0).activate();
    const tall = (plan.formats ?? []).filter(({ wrap, fontSize = 0 }) => wrap || fontSize > LARGEST_POINTS_IN_A_ROW);
    if (tall.length > 0) sheet.setRangesAutoHeight(tall.map(({ span }) => toRange(span)));
    options.onProgress?.(1);
  }

  async defineName(name: string, area: Area): Promise<void> {
    await this.calculation.readable();
    this.checkUnused(name);
    this.spreadsheet.book.insertDefinedName(name, areaAddress(area));
  }

  async reenterFormulas(cells: readonly Area[]): Promise<void> {
    await this.calculation.readable();
    const unitId = this.spreadsheet.book.getId();
    const sheetId = (cell: Area): string => sheetNamed(this.spreadsheet, cell.sheet).getSheetId();
    this.calculation.recalculate(cells.map((cell) => ({ unitId, sheetId: sheetId(cell), range: toRange(cell) })));
  }

  async select(area: Area): Promise<void> {
    const sheet = sheetNamed(this.spreadsheet, area.sheet).activate();
    // Univer restores a sheet's own selection a moment after showing it.
    await pause();
    const rows = Math.min(area.rows, sheet.getMaxRows() - area.row);
    const columns = Math.min(area.columns, sheet.getMaxColumns() - area.column);
    sheet.getRange(area.row, area.column, rows, columns).activate();
    const { startRow = 0, endRow = 0, startColumn = 0, endColumn = 0 } = sheet.getVisibleRange() ?? {};
    sheet.scrollToCell(firstOnShow(area.row, startRow, endRow), firstOnShow(area.column, startColumn, endColumn));
  }

  onSelectionChanged(listener: () => void): () => void {
    const { api, book } = this.spreadsheet;
    const subscriptions = [
      book.onSelectionChange(() => listener()),
      api.addEvent(api.Event.ActiveSheetChanged, () => listener()),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  onCellsChanged(listener: (sheet: string) => void): () => void {
    const { api, book } = this.spreadsheet;
    const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      if (!CELL_CHANGES.test(id)) return;
      const { from, to, ...own } = params as Place & { from?: Place; to?: Place };
      for (const place of [own, from, to]) {
        const sheet = place?.subUnitId && book.getSheetBySheetId(place.subUnitId);
        if (sheet) listener(sheet.getSheetName());
      }
    });
    return () => subscription.dispose();
  }

  private checkUnused(name: string): void {
    const isTaken = this.spreadsheet.book
      .getDefinedNames()
      .some((d) => d.getName().toLowerCase() === name.toLowerCase());
    if (isTaken) throw new InputError(`The name "${name}" is already in use. Choose another.`);
  }
}
