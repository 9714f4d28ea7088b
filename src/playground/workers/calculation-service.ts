import type { IWorkbookData } from "@univerjs/presets";
import type { Cell } from "../../cells/cell";
import type { Area, Span } from "../../workbook/workbook";
import { Book } from "../calculation/book";
import { addInFunctions } from "../calculation/functions/add-in";
import { nativeFunctions } from "../calculation/functions";
import { existingSheet, regionOn, resolveText } from "../calculation/resolve";
import { SHEET_SIZE } from "../calculation/scope";
import { type Row, Sheet } from "../calculation/sheet";
import { mapSpan, plainCell } from "../calculation/values";
import type { Declaration } from "../functions/declarations";
import { EntryReader, outlineOf } from "../stored/entries";
import type { BookCopy, RowBlock } from "../stored/format";

/** No more than the page can take in without a pause that shows. */
const CELLS_IN_MESSAGE = 50_000;
const WHOLE_SHEET = { row: 0, column: 0, ...SHEET_SIZE };

export interface SheetResults {
  readonly sheet: string;
  readonly rows: readonly (readonly [number, Row | undefined])[];
  /** All the spills on the sheet. Only the last of its messages has them. */
  readonly spills?: readonly Span[];
}

export interface AddIn {
  readonly script: string;
  readonly declarations: readonly Declaration[];
  readonly prefix: string;
}

/** What the page can ask of the worker that calculates. Every answer waits until the book is up to date. */
export class CalculationService implements BookCopy {
  private readonly book: Book;
  private readonly reader = new EntryReader();
  private readonly staged = new Map<string, RowBlock>();

  constructor({ script, declarations, prefix }: AddIn) {
    this.book = new Book(new Map([...nativeFunctions(), ...addInFunctions(script, declarations, prefix)]));
  }

  functionNames(): string[] {
    return [...this.book.functions.keys()];
  }

  stage(blocks: readonly RowBlock[]): void {
    for (const block of blocks) this.staged.set(`${block.sheet} ${block.index}`, block);
  }

  commit(outline: string): Promise<void> {
    const rows = this.reader.read([...this.staged.values()]);
    this.staged.clear();
    return this.book.update(outlineOf(JSON.parse(outline) as IWorkbookData), rows);
  }

  recalculate(): Promise<void> {
    return this.book.recalculate();
  }

  /** Some of the results that have changed since they were last taken, and whether those are the last. */
  takeResults(): Promise<{ results: SheetResults[]; isLast: boolean }> {
    return this.book.whenSettled(() => {
      const results: SheetResults[] = [];
      let room = CELLS_IN_MESSAGE;
      for (const sheet of this.book.sheets.filter(({ changedRows }) => changedRows.size > 0)) {
        const rows: [number, Row | undefined][] = [];
        for (const row of sheet.changedRows) {
          if (room < 0) return { results: [...results, { sheet: sheet.id, rows }], isLast: false };
          rows.push([row, sheet.results[row]?.slice()]);
          sheet.changedRows.delete(row);
          room -= 1 + (sheet.results[row]?.length ?? 0);
        }
        const spills = sheet.spills.overlapping(WHOLE_SHEET).filter(({ spill }) => !spill?.isBlocked);
        results.push({ sheet: sheet.id, rows, spills: spills.map(({ filled }) => filled) });
      }
      return { results, isLast: true };
    });
  }

  values(area: Area): Promise<Cell[][]> {
    return this.onSheet(area.sheet, (sheet) =>
      mapSpan(area, (row, column) => plainCell(sheet.valueAt(row, column)) ?? ""),
    );
  }

  formulas(area: Area): Promise<(string | null)[][]> {
    return this.onSheet(area.sheet, ({ formulas }) =>
      mapSpan(area, (row, column) => formulas[row]?.[column]?.text ?? null),
    );
  }

  usedSpan(name: string): Promise<Span | null> {
    return this.onSheet(name, (sheet) => sheet.usedIn(WHOLE_SHEET));
  }

  region(area: Area): Promise<Span> {
    return this.onSheet(area.sheet, (sheet) => regionOn(sheet, area));
  }

  resolve(reference: string, homeSheet?: string): Promise<Area> {
    const { book } = this;
    const ready = (): Promise<void> => Promise.resolve();
    return book.whenSettled(() => {
      const sheet = homeSheet === undefined ? new Sheet("") : existingSheet(book, homeSheet);
      return resolveText(reference, {
        book,
        sheet,
        row: 0,
        column: 0,
        depth: 0,
        read: ready,
        checkpoint: ready,
        consult() {},
      });
    });
  }

  private onSheet<Result>(name: string, look: (sheet: Sheet) => Result): Promise<Result> {
    return this.book.whenSettled(() => look(existingSheet(this.book, name)));
  }
}
