import type { Span } from "../../workbook/workbook";
import type { ValueRow } from "../calculation/sheet";
import type { Scalar } from "../calculation/values";
import type { SheetResults } from "../workers/calculation-service";
import type { Workers } from "../workers/start";
import type { Mirror } from "./mirror";

/** A calculation that takes longer than this shows that its figures are out of date. */
const SLOW_MILLISECONDS = 300;

/** The page's copy of the results. It takes in only those of a finished calculation, and all of them at once. */
export class Results {
  isSlow = false;
  private readonly sheets = new Map<string, { rows: (ValueRow | undefined)[]; spills: readonly Span[] }>();
  /** The sheets whose cells have changed places since their results came. */
  private readonly moved = new Set<string>();
  private readonly listeners = new Set<(changedSheets: readonly string[]) => void>();
  private edits = 0;
  private fetching: Promise<void> | undefined;

  constructor(
    private readonly mirror: Mirror,
    private readonly calculator: Workers["calculator"],
  ) {
    mirror.onEdit(({ sheets, isMove }) => {
      if (isMove) for (const sheet of sheets) this.moved.add(sheet);
      this.refresh();
    });
    this.refresh();
  }

  at(sheet: string, row: number, column: number): Scalar | undefined {
    return this.moved.has(sheet) ? undefined : this.sheets.get(sheet)?.rows[row]?.[column];
  }

  spillsOn(sheet: string): readonly Span[] {
    return this.sheets.get(sheet)?.spills ?? [];
  }

  /** Listens for the end of each calculation, and for one becoming slow. */
  onChange(listener: (changedSheets: readonly string[]) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves when every cell on the page is up to date. */
  async settled(): Promise<void> {
    while (this.fetching) await this.fetching;
  }

  recalculate(): void {
    void this.calculator.recalculate();
    this.refresh();
  }

  private refresh(): void {
    this.edits++;
    this.fetching ??= this.fetch();
  }

  private async fetch(): Promise<void> {
    const timer = setTimeout(() => this.announce([], true), SLOW_MILLISECONDS);
    const parts: SheetResults[] = [];
    for (let [seen, isLast] = [-1, false]; !isLast || seen < this.edits;) {
      seen = this.edits;
      await this.mirror.flushed();
      const taken = await this.calculator.takeResults();
      parts.push(...taken.results);
      isLast = taken.isLast;
    }
    clearTimeout(timer);
    for (const { sheet: id, rows, spills } of parts) {
      const sheet = this.sheets.get(id) ?? { rows: [], spills: [] };
      for (const [row, values] of rows) sheet.rows[row] = values;
      this.sheets.set(id, { rows: sheet.rows, spills: spills ?? sheet.spills });
    }
    const changed = new Set([...parts.map(({ sheet }) => sheet), ...this.moved]);
    this.moved.clear();
    this.fetching = undefined;
    this.announce([...changed], false);
  }

  private announce(changedSheets: readonly string[], isSlow: boolean): void {
    this.isSlow = isSlow;
    for (const listener of [...this.listeners]) listener(changedSheets);
  }
}
