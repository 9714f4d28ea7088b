import { pause } from "../../workbook/pause";
import type { LiveBook } from "./book";
import { compileFormula, contained } from "./compile";
import { gridOf, LONGEST_SECONDS, Overrun, type Scope, Unwind } from "./scope";
import type { FormulaCell } from "./sheet";
import { earlierRivals, emptySpilled, placeResult, withdrawSpill } from "./spilling";
import { type ErrorValue, FormulaError, SheetRange, Union, ValueGrid } from "./values";

const LISTEN_EVERY_MILLISECONDS = 100;

const CIRCULAR: ErrorValue = {
  error: "#REF!",
  note: "Circular reference: this formula, or one that it reads, depends on its own result.",
};
const TOO_LONG = `This formula was stopped after ${LONGEST_SECONDS} seconds. Give it less to do.`;

class Circle extends Unwind {}
class Interruption extends Unwind {}

/**
 * Keeps one rule: when a value changes, or a spill takes or leaves a cell, every formula that read it is stale.
 * A formula calculates the stale ones that it reads before it goes on, and a run ends only when none is stale.
 */
export class Scheduler {
  /** Set this to end a run early. What it had not finished stays stale. */
  isInterrupted = false;
  private queue: FormulaCell[] = [];
  private hasNewCircle = false;
  /** The formulas that rest on each thing other than cells, such as a name. */
  private readonly consulted = new Map<string, Set<FormulaCell>>();
  private lastListened = 0;

  constructor(private readonly book: LiveBook) {}

  add(cell: FormulaCell): void {
    cell.isStale = true;
    cell.sheet.unsettled.add(cell);
    this.queue.push(cell);
  }

  remove(cell: FormulaCell): void {
    this.forgetReads(cell);
    this.invalidate(withdrawSpill(cell));
    cell.isStale = cell.isCircular = false;
    cell.sheet.unsettled.delete(cell);
    cell.sheet.setResult(cell.place.row, cell.place.column, undefined);
  }

  /** Marks formulas as stale, and all that rest on them. It uses up the list. */
  invalidate(cells: FormulaCell[]): void {
    for (let cell = cells.pop(); cell; cell = cells.pop()) {
      if (cell.isStale) continue;
      this.add(cell);
      for (const reader of cell.sheet.readers.overlapping(cell.filled)) if (!reader.isStale) cells.push(reader);
    }
  }

  changeFacts(facts: readonly string[]): void {
    this.invalidate(facts.flatMap((fact) => [...(this.consulted.get(fact) ?? [])]));
  }

  async run(): Promise<void> {
    this.lastListened = performance.now();
    try {
      await this.drain();
      if (!this.hasNewCircle) return;
      // A circle may run only through cells that a spill is about to leave, so each is tried without its old spill.
      const doubtful = this.book.sheets.flatMap(({ unsettled }) => [...unsettled]);
      this.invalidate(doubtful.concat(doubtful.flatMap(withdrawSpill)));
      await this.drain();
      this.hasNewCircle = false;
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
    }
  }

  private async drain(): Promise<void> {
    for (const cell of this.queue) if (cell.isStale) await this.calculate(cell);
    this.queue = [];
  }

  /** Lets in the page's messages now and then. Awaiting this also unwinds the stack, however long a chain is. */
  private async listen(): Promise<void> {
    if (performance.now() - this.lastListened > LISTEN_EVERY_MILLISECONDS) {
      await pause();
      this.lastListened = performance.now();
    }
    if (this.isInterrupted) throw new Interruption();
  }

  private async calculate(cell: FormulaCell): Promise<void> {
    await this.listen();
    this.forgetReads(cell);
    cell.isStale = cell.isCircular = false;
    cell.isRunning = true;
    try {
      this.invalidate(placeResult(cell, await this.resultOf(cell)));
    } catch (error) {
      if (error instanceof Circle) this.markCircular(cell);
      else if (error instanceof Overrun)
        this.invalidate(placeResult(cell, ValueGrid.of([[{ error: "#CALC!", note: error.message }]])));
      else {
        this.invalidate([cell]);
        throw error;
      }
    } finally {
      cell.isRunning = false;
      if (cell.isSettled) cell.sheet.unsettled.delete(cell);
    }
  }

  private async resultOf(cell: FormulaCell): Promise<ValueGrid> {
    const scope = this.scopeOf(cell);
    const expression = (cell.expression ??= compileFormula(cell.text));
    const copied = contained(async () => {
      const grid = await gridOf(await expression(scope), scope);
      if (grid instanceof Union) throw new FormulaError("#VALUE!", "A cell cannot show several separate ranges.");
      return ValueGrid.filled(grid.rows, grid.columns, grid.at);
    });
    const result = await gridOf(await copied(scope), scope);
    if (result.rows * result.columns === 1) return result;
    const wanted = { ...cell.place, rows: result.rows, columns: result.columns };
    for (const { sheet, place } of earlierRivals(cell, wanted)) await scope.read(new SheetRange(sheet, place));
    return result;
  }

  /** It keeps the cells that it spilled into, since the circle may run through them. */
  private markCircular(cell: FormulaCell): void {
    cell.isCircular = true;
    this.hasNewCircle = true;
    emptySpilled(cell, cell.filled);
    cell.sheet.setResult(cell.place.row, cell.place.column, CIRCULAR);
  }

  private scopeOf(cell: FormulaCell): Scope {
    const alreadyRead = new Set<SheetRange["span"]>();
    let deadline: number | undefined;
    return {
      book: this.book,
      sheet: cell.sheet,
      row: cell.place.row,
      column: cell.place.column,
      depth: 0,
      consult: (fact) => {
        const cells = this.consulted.get(fact) ?? new Set();
        if (!cells.has(cell)) cell.reads.push(() => cells.delete(cell));
        this.consulted.set(fact, cells.add(cell));
      },
      read: async (range) => {
        try {
          await this.settle(range);
        } finally {
          if (!alreadyRead.has(range.span)) cell.reads.push(range.sheet.readers.add(range.span, cell));
          alreadyRead.add(range.span);
        }
      },
      checkpoint: async () => {
        await this.listen();
        deadline ??= performance.now() + 1000 * LONGEST_SECONDS;
        if (performance.now() > deadline) throw new Overrun(TOO_LONG);
      },
      watched: (step) => {
        const { stopped, announce } = this.book.watch;
        if (stopped.includes(cell.text)) throw new Overrun(TOO_LONG);
        announce(cell.text);
        try {
          return step();
        } finally {
          announce(null);
        }
      },
    };
  }

  private async settle({ sheet, span }: SheetRange): Promise<void> {
    for (let cells = sheet.unsettledIn(span); cells.length > 0; cells = sheet.unsettledIn(span)) {
      const stale = cells.filter((cell) => cell.isStale && !cell.isRunning);
      if (stale.length === 0) throw new Circle();
      for (const cell of stale) if (cell.isStale) await this.calculate(cell);
    }
  }

  private forgetReads(cell: FormulaCell): void {
    for (const forget of cell.reads.splice(0)) forget();
  }
}
