import type { IWorkbookData } from "@univerjs/presets";
import type { Cell } from "../../cells/cell";
import type { Area, Span } from "../../workbook/workbook";
import { LiveBook } from "../calculation/book";
import { addInFunctions } from "../calculation/functions/add-in";
import { nativeFunctions } from "../calculation/functions";
import { existingSheet, regionOn, resolveText } from "../calculation/resolve";
import { SHEET_SIZE } from "../calculation/scope";
import { type ValueRow, LiveSheet } from "../calculation/sheet";
import { mapSpan, plainCell } from "../calculation/values";
import type { Declaration } from "../add-in/declarations";
import { EntryReader, bookOutlineOf } from "../stored/entries";
import type { BookCopy, RowBlock } from "../stored/format";

/** No more than the page can take in without a pause that shows. */
const CELLS_IN_MESSAGE = 50_000;
const WHOLE_SHEET = { row: 0, column: 0, ...SHEET_SIZE };

export interface SheetResults {
  readonly sheet: string;
  readonly rows: readonly (readonly [number, ValueRow | undefined])[];
  /** All the spills on the sheet. Only the last of its messages has them. */
  readonly spills?: readonly Span[];
}

export interface AddIn {
  readonly script: string;
  readonly declarations: readonly Declaration[];
  readonly prefix: string;
}

const parsed = async (content: Blob): Promise<IWorkbookData> => JSON.parse(await content.text()) as IWorkbookData;

/** What the page can ask of the worker that calculates. Every answer waits until the book is up to date. */
export class CalculationService implements BookCopy {
  private readonly book: LiveBook;
  private readonly reader = new EntryReader();
  private readonly staged = new Map<string, RowBlock>();
  private readonly prefix: string;

  constructor({ script, declarations, prefix }: AddIn, stopped: readonly string[]) {
    this.prefix = prefix;
    this.book = new LiveBook(new Map([...nativeFunctions(), ...addInFunctions(script, declarations, prefix)]), {
      stopped,
      announce: (running) => postMessage({ running }),
    });
  }

  functionNames(): string[] {
    return [...this.book.functions.keys()];
  }

  stage(blocks: readonly RowBlock[]): void {
    for (const block of blocks) this.staged.set(`${block.sheet} ${block.index}`, block);
  }

  commit(outline: string): Promise<void> {
    const data = JSON.parse(outline) as IWorkbookData;
    const rows = this.reader.read([...this.staged.values()], data.styles);
    this.staged.clear();
    return this.book.update(bookOutlineOf(data), rows);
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
        const rows: [number, ValueRow | undefined][] = [];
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
      const sheet = homeSheet === undefined ? new LiveSheet("") : existingSheet(book, homeSheet);
      return resolveText(reference, {
        book,
        sheet,
        row: 0,
        column: 0,
        depth: 0,
        read: ready,
        checkpoint: ready,
        watched: (step) => step(),
        consult() {},
      });
    });
  }

  /** `content` is the book's JSON, which has the formats. */
  async toXlsx(content: Blob): Promise<Blob> {
    const [{ writeBookFile }, data] = await Promise.all([import("../files/write"), parsed(content)]);
    return this.book.whenSettled(() => writeBookFile(data, this.book));
  }

  async toCsv(content: Blob, name: string): Promise<Blob> {
    const [{ writeCsv }, data] = await Promise.all([import("../files/csv"), parsed(content)]);
    return this.onSheet(name, (sheet) => writeCsv(data, sheet));
  }

  /** Gives a file's content as a book is stored. The open book is untouched. */
  async fromXlsx(file: Blob): Promise<{ content: Blob; leftOut: string[] }> {
    const { readBookFile } = await import("../files/read");
    const { data, leftOut } = await readBookFile(file, this.prefix);
    return { content: new Blob([JSON.stringify(data)]), leftOut };
  }

  private onSheet<Result>(name: string, look: (sheet: LiveSheet) => Result): Promise<Result> {
    return this.book.whenSettled(() => look(existingSheet(this.book, name)));
  }
}
