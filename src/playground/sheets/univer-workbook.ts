import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { untilAborted } from "../../workbook/abort";
import { pause } from "../../workbook/pause";
import type { Area, NameChange, SheetPlan, Workbook, WriteOptions } from "../../workbook/workbook";
import { mapSpan } from "../calculation/values";
import { areaOfName, bookNames, changeNames, definedNames, isFreeName } from "../names/defined-names";
import type { Session } from "../session";
import { addPlannedSheet } from "./add-sheet";
import { mutate, sheetNamed, type Spreadsheet, toSpan } from "./spreadsheet";

const CELLS_IN_SLICE = 50_000;
const SELECTING = /^sheet\.operation\.(?:set-selections|set-worksheet-active)$/;

/** Where to scroll so that a row or column is in view: nowhere if it already is, or else to put it in the middle. */
function firstOnShow(wanted: number, first: number, last: number): number {
  if (wanted >= first && wanted < last) return first;
  return wanted < last - first ? 0 : wanted - Math.floor((last - first) / 2);
}

/** Runs a step of the grid's, which never waits, so that a refusal is a rejection. */
function now<Result>(step: () => Result): Promise<Result> {
  return new Promise((resolve) => resolve(step()));
}

export class UniverWorkbook implements Workbook {
  readonly host = "playground";
  private readonly spreadsheet: Spreadsheet;

  constructor(private readonly session: Session) {
    this.spreadsheet = session.spreadsheet;
  }

  hostName(): string {
    return "the playground";
  }

  isManual(): Promise<boolean> {
    return Promise.resolve(false);
  }

  sheetNames(): Promise<string[]> {
    return now(() => this.spreadsheet.book.getSheets().map((sheet) => sheet.getSheetName()));
  }

  namedRanges(): Promise<{ name: string; kind: "name" }[]> {
    const shown = definedNames(this.spreadsheet).filter((name) => !name.hidden && areaOfName(this.spreadsheet, name));
    return Promise.resolve(shown.map(({ name }) => ({ name, kind: "name" })));
  }

  readNames(names: readonly string[]): Promise<(Area | null)[]> {
    const defined = bookNames(this.spreadsheet);
    return now(() => names.map((name) => areaOfName(this.spreadsheet, defined.get(name.toLowerCase()))));
  }

  canDefine(name: string): Promise<boolean> {
    return now(() => isFreeName(this.spreadsheet, name));
  }

  selection(): Promise<Area> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    const range = sheet.getActiveRange() ?? sheet.getRange(0, 0);
    return Promise.resolve({ sheet: sheet.getSheetName(), ...toSpan(range.getRange()) });
  }

  async regionAround(area: Area): Promise<Area> {
    return { sheet: area.sheet, ...(await this.ask((calculator) => calculator.region(area))) };
  }

  async usedArea(sheet: string): Promise<Area | null> {
    const span = await this.ask((calculator) => calculator.usedSpan(sheet));
    return span && { sheet, ...span };
  }

  resolve(reference: string, homeSheet?: string): Promise<Area> {
    return this.ask((calculator) => calculator.resolve(reference, homeSheet));
  }

  async *readSlices(area: Area, signal?: AbortSignal): AsyncIterable<Cell[][]> {
    const step = Math.ceil(CELLS_IN_SLICE / area.columns);
    for (let done = 0; done < area.rows; done += step) {
      const slice = { ...area, row: area.row + done, rows: Math.min(step, area.rows - done) };
      yield await untilAborted(
        this.ask((calculator) => calculator.values(slice)),
        signal,
      );
    }
  }

  readFormulas(area: Area): Promise<(string | null)[][]> {
    return this.ask((calculator) => calculator.formulas(area));
  }

  readNumberFormats(area: Area): Promise<string[][]> {
    return now(() => {
      const sheet = sheetNamed(this.spreadsheet, area.sheet).getSheet();
      const styleAt = (row: number, column: number): { n?: { pattern: string } | null | void } =>
        sheet.getComposedCellStyleByCellData(row, column, sheet.getCellRaw(row, column));
      return mapSpan(area, (row, column) => styleAt(row, column).n?.pattern || "General");
    });
  }

  readMemory(): Promise<string | null> {
    return now(() => (this.spreadsheet.book.getWorkbook().getCustomMetadata()?.memory as string | undefined) ?? null);
  }

  addSheet(plan: SheetPlan, options: WriteOptions = {}): Promise<void> {
    return addPlannedSheet(this.spreadsheet, plan, options);
  }

  removeSheet(name: string): Promise<void> {
    return now(() => void this.spreadsheet.book.deleteSheet(sheetNamed(this.spreadsheet, name)));
  }

  writeMemory(memory: string): Promise<void> {
    const model = this.spreadsheet.book.getWorkbook();
    model.setCustomMetadata({ ...model.getCustomMetadata(), memory });
    return now(() => mutate(this.spreadsheet, [{ id: "sheet.mutation.empty", params: {} }]));
  }

  setNames(changes: readonly NameChange[]): Promise<void> {
    return now(() => changeNames(this.spreadsheet, changes));
  }

  reenterFormulas(cells: readonly Area[], mend = (formula: string) => formula): Promise<void> {
    return now(() => {
      for (const { sheet, row, column } of cells) {
        const range = sheetNamed(this.spreadsheet, sheet).getRange(row, column);
        const formula = range.getFormula();
        if (formula && mend(formula) !== formula) range.setFormula(mend(formula));
      }
      this.session.results.recalculate();
    });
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
    const { book, commands } = this.spreadsheet;
    const subscriptions = [
      book.onSelectionChange(() => listener()),
      commands.onCommandExecuted(({ id }) => SELECTING.test(id) && listener()),
    ];
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }

  onCellsChanged(listener: (sheet: string) => void): () => void {
    const tell = (ids: readonly string[]): void => {
      for (const sheet of this.spreadsheet.book.getWorkbook().getSheets()) {
        if (ids.includes(sheet.getSheetId())) listener(sheet.getName());
      }
    };
    const stops = [
      this.session.mirror.onEdit(({ sheets, isSheetChange }) => (isSheetChange ? listener("") : tell(sheets))),
      this.session.results.onChange(tell),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Asks the worker, after the edits so far. Its refusals arrive as plain errors, with only their name and message. */
  private async ask<Answer>(question: (calculator: Session["calculator"]) => Promise<Answer>): Promise<Answer> {
    await this.session.results.settled();
    return question(this.session.calculator).catch((error: Error) => {
      throw error.name === "InputError" ? new InputError(error.message) : error;
    });
  }
}
