import { compileFormula } from "./compile";
import { Scheduler } from "./scheduler";
import type { Builtin, Expression } from "./scope";
import { FormulaCell, isSameValue, type ValueRow, LiveSheet } from "./sheet";
import { withdrawSpill } from "./spilling";

/** The sheets and names of a book, without their cells. */
export interface BookOutline {
  readonly sheets: readonly (Pick<LiveSheet, "id" | "name"> & Partial<Pick<LiveSheet, "hiddenRows" | "widths">>)[];
  /** A name with a `sheet`, which is that sheet's id, is known only there. */
  readonly names: readonly NameDefinition[];
}

export interface NameDefinition {
  readonly name: string;
  readonly formula: string;
  readonly sheet?: string;
  readonly hidden?: boolean;
}

/** All that is entered in one row of a sheet, by column. */
export interface RowEntries {
  readonly sheet: string;
  readonly row: number;
  readonly constants?: ValueRow;
  readonly formulas?: readonly (string | undefined)[];
  readonly formats?: (string | undefined)[];
}

/** How the page learns of a step that may never end. */
export interface Watch {
  /** Is told the formula before such a step, and null after it. */
  readonly announce: (formula: string | null) => void;
  /** The formulas in which one did not end. */
  readonly stopped: readonly string[];
}

/** The fact that RAND and NOW rest on. Every edit of a cell changes it. */
export const EACH_EDIT = "each edit";

const keyOf = (name: string, sheet = ""): string => `${name.toLowerCase()}!${sheet}`;

/** The keys whose values differ between two maps. */
function differences(before: ReadonlyMap<string, string>, after: ReadonlyMap<string, string>): string[] {
  return [...before.keys(), ...after.keys()].filter((key) => before.get(key) !== after.get(key));
}

/** A workbook's entries and results. It knows nothing of the page, or of how a book is stored. */
export class LiveBook {
  sheets: LiveSheet[] = [];
  private readonly scheduler = new Scheduler(this);
  private names = new Map<string, NameDefinition & { expression?: Expression }>();
  private facts = new Map<string, string>();
  private work = Promise.resolve();
  private waitingChanges = 0;

  constructor(
    readonly functions: ReadonlyMap<string, Builtin>,
    readonly watch: Watch,
  ) {}

  sheetNamed(name: string): LiveSheet | undefined {
    return this.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }

  definitionOf(name: string, sheet: LiveSheet): Expression | undefined {
    const found = this.names.get(keyOf(name, sheet.id)) ?? this.names.get(keyOf(name));
    return found && (found.expression ??= compileFormula(found.formula));
  }

  visibleNames(): string[] {
    return [...this.names.values()].filter(({ hidden }) => !hidden).map(({ name }) => name);
  }

  /** Takes in the outline and these rows as they now are, and calculates what rests on any difference. */
  update(outline: BookOutline, rows: Iterable<RowEntries>): Promise<void> {
    return this.change(() => {
      this.setOutline(outline);
      const sheets = new Map(this.sheets.map((sheet) => [sheet.id, sheet]));
      let isEdited = false;
      for (const entries of rows) {
        const sheet = sheets.get(entries.sheet);
        if (sheet && this.setRow(sheet, entries)) isEdited = true;
      }
      this.noteFacts(isEdited);
    });
  }

  recalculate(): Promise<void> {
    return this.change(() => this.scheduler.invalidate(this.sheets.flatMap((sheet) => sheet.allFormulas())));
  }

  /** Runs `look` when every cell is up to date, and holds back changes until it is done. */
  async whenSettled<Result>(look: () => Result | Promise<Result>): Promise<Result> {
    for (;;) {
      const turn = this.work.then(async () => (this.waitingChanges > 0 ? undefined : { result: await look() }));
      this.work = turn.then(nothing, nothing);
      const outcome = await turn;
      if (outcome) return outcome.result;
    }
  }

  /** A change stops the calculation that is running, so that a slow formula can be taken out at once. */
  private change(apply: () => void): Promise<void> {
    this.waitingChanges++;
    this.scheduler.isInterrupted = true;
    const turn = this.work.then(() => {
      this.scheduler.isInterrupted = --this.waitingChanges > 0;
      apply();
      return this.scheduler.run();
    });
    this.work = turn.catch(nothing);
    return turn;
  }

  private setOutline({ sheets, names }: BookOutline): void {
    const before = new Map(this.sheets.map((sheet) => [sheet.id, sheet]));
    this.sheets = sheets.map(({ id, name, hiddenRows = [], widths = { columnData: {} } }) => {
      const sheet = before.get(id) ?? new LiveSheet(id);
      before.delete(id);
      // Handles and notes hold their own sheet's name.
      if (sheet.name !== name) this.scheduler.invalidate(sheet.allFormulas());
      return Object.assign(sheet, { name, hiddenRows, widths });
    });
    for (const gone of before.values()) for (const cell of gone.allFormulas()) this.scheduler.remove(cell);
    this.names = new Map(names.map((defined) => [keyOf(defined.name, defined.sheet), { ...defined }]));
  }

  /** Returns whether anything in the row has changed. */
  private setRow(sheet: LiveSheet, { row, constants, formulas: texts, formats }: RowEntries): boolean {
    setOrTrim(sheet.formats, row, formats);
    const [oldConstants, formulas] = [sheet.constants[row], sheet.formulas[row] ?? []];
    const width = Math.max(constants?.length ?? 0, texts?.length ?? 0, oldConstants?.length ?? 0, formulas.length);
    const changed: number[] = [];
    for (let column = 0; column < width; column++) {
      const isSame =
        formulas[column]?.text === texts?.[column] && isSameValue(oldConstants?.[column], constants?.[column]);
      if (!isSame) changed.push(column);
    }
    if (changed.length === 0) return false;

    const span = { row, column: changed[0], rows: 1, columns: changed.at(-1)! - changed[0] + 1 };
    const disturbed = sheet.spills.overlapping(span);
    this.scheduler.invalidate(disturbed.concat(disturbed.flatMap(withdrawSpill), sheet.readers.overlapping(span)));
    for (const column of changed) {
      const [old, text] = [formulas[column], texts?.[column]];
      if (old) this.scheduler.remove(old);
      if (old || text) formulas[column] = text ? new FormulaCell(sheet, row, column, text) : undefined;
      if (text) this.scheduler.add(formulas[column]!);
    }
    setOrTrim(sheet.constants, row, constants);
    setOrTrim(sheet.formulas, row, formulas);
    return true;
  }

  /** Marks as stale the formulas that rest on a name, a sheet or a sheet's length that has changed. */
  private noteFacts(isEdited: boolean): void {
    const facts = new Map([["sheets", this.sheets.map(({ id }) => id).join()]]);
    for (const { id, name, enteredRows, hiddenRows } of this.sheets) {
      facts
        .set(`sheet ${name.toLowerCase()}`, id)
        .set(`rows ${id}`, `${enteredRows}`)
        .set(`hidden ${id}`, hiddenRows.join());
    }
    for (const { name, sheet, formula } of this.names.values()) {
      const fact = `name ${name.toLowerCase()}`;
      facts.set(fact, `${facts.get(fact)} ${sheet} ${formula}`);
    }
    const changed = differences(this.facts, facts).concat(isEdited ? [EACH_EDIT] : []);
    this.facts = facts;
    this.scheduler.changeFacts(changed);
  }
}

const nothing = (): void => undefined;

/** Sets a row of a list that ends at its last filled row. */
function setOrTrim<Item>(rows: (Item[] | undefined)[], row: number, items: Item[] | undefined): void {
  if (items?.some((item) => item !== undefined)) rows[row] = items;
  else if (row < rows.length) rows[row] = undefined;
  while (rows.length > 0 && !rows.at(-1)) rows.pop();
}
