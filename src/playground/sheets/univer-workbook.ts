import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { pause } from "../../workbook/pause";
import type { Area, SheetPlan, Workbook, WriteOptions } from "../../workbook/workbook";
import type { Calculation } from "./calculation";
import { cellReader, mapSpan } from "./cells";
import { layOut } from "./new-sheet";
import { regionAround, usedSpan } from "./regions";
import { resolve } from "./resolve";
import { areaOfName, bookNames, definedNames, isFreeName, nameFor, nameMutation } from "../names/defined-names";
import { findSheet, mutate, sheetNamed, type Spreadsheet, toRange, toSpan } from "./spreadsheet";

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
    const shown = definedNames(this.spreadsheet).filter((name) => !name.hidden && areaOfName(this.spreadsheet, name));
    return Promise.resolve(shown.map(({ name }) => ({ name, kind: "name" })));
  }

  readNames(names: readonly string[]): Promise<(Area | null)[]> {
    const defined = bookNames(this.spreadsheet);
    return Promise.resolve(names.map((name) => areaOfName(this.spreadsheet, defined.get(name.toLowerCase()))));
  }

  async setNames(names: readonly { name: string; area: Area | null; hidden?: boolean }[]): Promise<void> {
    const { spreadsheet } = this;
    const defined = bookNames(spreadsheet);
    const mutations = names.flatMap(({ name, area, hidden }) => {
      const old = defined.get(name.toLowerCase());
      if (!area) return old ? [nameMutation(spreadsheet, "remove", old)] : [];
      if (!old) this.checkUnused(name);
      sheetNamed(spreadsheet, area.sheet);
      return [nameMutation(spreadsheet, "set", nameFor(name, area, hidden ?? old?.hidden, old?.id))];
    });
    mutate(spreadsheet, mutations);
  }

  canDefine(name: string): Promise<boolean> {
    return Promise.resolve(isFreeName(this.spreadsheet, name));
  }

  async removeSheet(name: string): Promise<void> {
    this.spreadsheet.book.deleteSheet(sheetNamed(this.spreadsheet, name));
  }

  readMemory(): Promise<string | null> {
    return Promise.resolve((this.spreadsheet.book.getWorkbook().getCustomMetadata()?.memory as string) ?? null);
  }

  writeMemory(memory: string): Promise<void> {
    const model = this.spreadsheet.book.getWorkbook();
    model.setCustomMetadata({ ...model.getCustomMetadata(), memory });
    mutate(this.spreadsheet, [{ id: "sheet.mutation.empty", params: {} }]);
    return Promise.resolve();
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

  readNumberFormats(area: Area): Promise<string[][]> {
    const sheet = sheetNamed(this.spreadsheet, area.sheet).getSheet();
    const formatAt = (row: number, column: number): string =>
      sheet.getComposedCellStyleByCellData(row, column, sheet.getCellRaw(row, column)).n?.pattern || "General";
    return Promise.resolve(mapSpan(area, formatAt));
  }

  async addSheet(plan: SheetPlan, options: WriteOptions = {}): Promise<void> {
    const { book } = this.spreadsheet;
    const content = await layOut(plan, book.getWorkbook().getStyles(), options);
    if (findSheet(this.spreadsheet, plan.name)) throw new InputError(`There is already a sheet named "${plan.name}".`);
    for (const { name } of plan.names ?? []) this.checkUnused(name);
    // SEQUENCE gives #REF! if it is longer than its sheet, and may be as long as the data on another.
    const rowCount = Math.max(content.rowCount ?? 0, ...book.getSheets().map((other) => other.getMaxRows()));
    const sheet = book.insertSheet(plan.name, { sheet: { ...content, rowCount } });
    await this.setNames((plan.names ?? []).map(({ name, span }) => ({ name, area: { sheet: plan.name, ...span } })));
    sheet.activate().getRange(0, 0).activate();
    const tall = (plan.formats ?? []).filter(({ wrap, fontSize = 0 }) => wrap || fontSize > LARGEST_POINTS_IN_A_ROW);
    if (tall.length > 0) sheet.setRangesAutoHeight(tall.map(({ span }) => toRange(span)));
    options.onProgress?.(1);
  }

  async defineName(name: string, area: Area): Promise<void> {
    await this.calculation.readable();
    this.checkUnused(name);
    await this.setNames([{ name, area }]);
  }

  async reenterFormulas(cells: readonly Area[], mend?: (formula: string) => string): Promise<void> {
    for (const cell of cells) {
      const range = sheetNamed(this.spreadsheet, cell.sheet).getRange(cell.row, cell.column);
      if (mend && range.getFormula()) range.setFormula(mend(range.getFormula()));
    }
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
      api.addEvent(api.Event.CommandExecuted, ({ id }) => id === "sheet.operation.set-selections" && listener()),
      api.addEvent(api.Event.ActiveSheetChanged, () => listener()),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  onCellsChanged(listener: (sheet: string) => void): () => void {
    const { api, book } = this.spreadsheet;
    const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      if (/mutation.(?:remove-sheet|insert-sheet|set-worksheet-name)/.test(id)) listener("");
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
    if (isFreeName(this.spreadsheet, name)) return;
    throw new InputError(`The name "${name}" is already in use, or is not allowed. Choose another.`);
  }
}
