import type { Cell } from "../cells/cell";
import { kindOf } from "../cells/cell-kind";
import { isDateText } from "../cells/dates";
import { counted } from "../cells/limits";
import { quoted } from "../cells/messages";
import { InputError } from "../engine/errors";
import { headingOf, type Outline, type OutlineColumn, withoutFields } from "./outline";
import { isBlank, type FileRow, type RowSource } from "./rows";

/** A row that is no plain scenario: what it is depends on the rows that follow. */
type Unsettled = "blank" | "remark" | "total" | "statistic" | "unnumbered";

export interface RowChoice {
  /** The columns to be read. */
  readonly wanted: readonly OutlineColumn[];
  readonly omitted?: ReadonlySet<number>;
  readonly skipBlanks?: boolean;
}

/** Picks the scenarios out of the rows below the header, and keeps an account of what it leaves out. */
export class DataRows {
  /** The lines that were taken though their number or date is missing, with what stands in its place. */
  readonly unnumbered = new Map<number, Cell>();
  /** How many rows have a date but no numbers. */
  emptyDates = 0;
  /** The field that leads a row, and those that may hold nothing. */
  readonly lead: OutlineColumn;
  readonly unusedFields: readonly number[];
  private held: (readonly [FileRow, Unsettled])[] = [];
  private lastLine = 0;
  private readonly remarks = new Map<string, { readonly line: number; count: number }>();
  private readonly amountFields: readonly number[];
  private readonly dateFields: readonly number[];
  private readonly hasIdentifier: boolean;
  private readonly sideFields: ReadonlySet<number>;

  constructor(
    private readonly rows: RowSource,
    private readonly outline: Outline,
    private readonly choice: RowChoice,
  ) {
    const wanted = new Set(choice.wanted.map(({ field }) => field));
    const columns = outline.columns.filter(({ meaning }) => meaning !== "aside");
    const used = new Set([...wanted, ...columns.map(({ field }) => field)]);
    [this.lead] = columns;
    this.sideFields = new Set([...outline.sideFields].filter((field) => !wanted.has(field)));
    this.amountFields = columns.filter(({ role }) => role !== "identifier").map(({ field }) => field);
    this.dateFields = columns
      .filter(({ meaning }) => meaning === "date" || meaning === "season")
      .map(({ field }) => field);
    this.unusedFields = Array.from({ length: outline.width }, (_, field) => field).filter((field) => !used.has(field));
    this.hasIdentifier = columns.some(({ role, meaning }) => role === "identifier" && meaning !== "subtotal");
  }

  take(batch: readonly FileRow[]): FileRow[] {
    const { firstLine, lastSeenLine } = this.outline;
    const taken: FileRow[] = [];
    for (const whole of batch) {
      const { line, cells } = whole;
      if (line < firstLine || this.choice.omitted?.has(line)) continue;
      const row =
        this.sideFields.size > 0 && line <= lastSeenLine
          ? { line, cells: withoutFields(cells, this.sideFields) }
          : whole;
      const verdict = this.judge(row);
      if (verdict === "take") {
        if (this.held.length > 0) this.settle(taken, false);
        this.accept(row, taken);
      } else if (verdict !== "drop") this.held.push([row, verdict]);
    }
    return taken;
  }

  /** Before scenarios that do not pass through here, down to `lastLine`: the held rows that come first. */
  passOver(lastLine: number): FileRow[] {
    const taken = this.settle([], false);
    this.lastLine = lastLine;
    return taken;
  }

  /** After the last batch: the held rows that are no footer. */
  finish(): FileRow[] {
    return this.settle([], true);
  }

  /** Whether the row has a date, and no amount at all. */
  isOnlyDated(cells: readonly Cell[], isEmpty: (cell: Cell) => boolean = isBlank): boolean {
    return (
      this.dateFields.some((field) => !isBlank(cells[field])) &&
      this.amountFields.every((field) => isEmpty(cells[field]))
    );
  }

  /** What was left out or assumed. */
  notes(): string[] {
    return Array.from(this.remarks, ([what, { line, count }]) => {
      return `${what}: ${this.rows.place(line)}${count > 1 ? `, and ${counted(count - 1)} more` : ""}.`;
    });
  }

  /** Statistics are left out above and below the scenarios, and among them too unless they could be their names. */
  private settle(taken: FileRow[], isEnd: boolean): FileRow[] {
    const { held } = this;
    this.held = [];
    const isEdge = isEnd || this.lastLine === 0;
    const isSummary =
      held.some(([, kind]) => kind === "total" || kind === "statistic") && (isEdge || this.outline.labels.isNumbered);
    const footer = isEnd ? held.map(([, kind]) => kind).lastIndexOf("unnumbered") + 1 : held.length;
    held.forEach(([row, kind], k) => {
      if (kind === "total") this.remark("Left out as a total", row);
      else if (isSummary || k >= footer) {
        if (kind !== "blank") this.remark(isEnd ? "Left out as a footer" : "Left out as a statistic", row);
      } else {
        if (kind === "unnumbered") this.unnumbered.set(row.line, row.cells[this.lead.field] ?? null);
        this.accept(row, taken);
      }
    });
    return taken;
  }

  private accept(row: FileRow, taken: FileRow[]): void {
    const { cells } = row;
    this.check(row);
    const { skipBlanks } = this.choice;
    const isEmpty = this.isOnlyDated(
      cells,
      skipBlanks ? (cell) => ["blank", "missing"].includes(kindOf(cell)) : isBlank,
    );
    if (isEmpty) {
      this.emptyDates++;
      this.remark(`${skipBlanks ? "Skipped" : "Taken as no loss"}, with a date but no numbers`, row);
    }
    if (!isEmpty || !skipBlanks) taken.push(row);
  }

  private judge(row: FileRow): Unsettled | "take" | "drop" {
    const { cells } = row;
    const { columns, headings, width, labels } = this.outline;
    const label = labels.of(cells);
    if (headings && this.repeats(row, headings)) return this.remark("Left out as a repeat of the header", row);
    if (label) return label;
    const lead = cells[this.lead.field];
    const startsWithNumber = typeof lead === "number" || (typeof lead === "string" && /^-?\d/.test(lead));
    if (startsWithNumber && cells.length >= width) return "take";

    const filled = cells.slice(0, width).filter((cell) => !isBlank(cell));
    if (filled.length === 0) {
      // A row of blank cells may be a year without loss, unless years have names. Then the formula asks.
      const isSpacer = this.hasIdentifier || (cells.length === 0 && columns.length > 1);
      if (!cells.every(isBlank) && this.rows.separator !== null) return "take";
      return isSpacer ? "drop" : "blank";
    }
    const isComment = /^\s*(?:#|\/\/)/.test(String(cells[0])) && filled.every((cell) => kindOf(cell) === "label");
    if (isComment && this.rows.separator !== null) return this.remark("Left out as a comment", row);
    if (this.isOnlyDated(cells) && isDateText(filled[0])) return "take";
    if (filled.length === 1 && kindOf(filled[0]) === "label" && this.isProse(String(filled[0]), row)) return "remark";
    const isOutOfPlace = isBlank(lead)
      ? this.lead.role === "identifier"
      : kindOf(lead) === "label" && !isDateText(lead);
    return labels.isNumbered && isOutOfPlace ? "unnumbered" : "take";
  }

  /** Words alone in a row are a remark, unless they are the name of a scenario without loss or an amount mistyped. */
  private isProse(text: string, { line, cells }: FileRow): boolean {
    const isCutShort = this.rows.separator !== null && cells.length < this.outline.width;
    const isSetApart = line > this.lastLine + 1;
    return isCutShort || isSetApart || /\p{L}{2}(?::|\s+\p{L}+\s)|^\s*[*(]|^end\b/iu.test(text);
  }

  private repeats({ cells }: FileRow, headings: readonly string[]): boolean {
    const { field } = this.lead;
    if (String(cells[field] ?? "").trim() !== headings[field]) return false;
    const isSame = headings.every((heading, k) => heading === headingOf(cells[k]));
    return isSame && headings.some((heading) => kindOf(heading) === "label");
  }

  /** A field too many or too few puts numbers under the wrong heading. */
  private check(row: FileRow): void {
    const { cells, line } = row;
    const { width } = this.outline;
    this.lastLine = line;
    const isSheet = this.rows.separator === null;
    const isShort =
      !isSheet && cells.length <= (this.amountFields.at(-1) ?? -1) && !cells.every(isBlank) && !this.isOnlyDated(cells);
    const isLong = cells.length > width && !cells.slice(width).every(isBlank);
    if (isLong && isSheet) this.remark("Left out as lying beside the table", row);
    else if (isShort || isLong) {
      const remedy = isLong
        ? "Put quotation marks round any field that holds the separator, or add a heading."
        : "Fill in the missing ones, or check that the file is complete.";
      const count = `${cells.length} field${cells.length === 1 ? "" : "s"}`;
      throw new InputError(`${this.rows.place(line)} has ${count}, where the table has ${width}. ${remedy}`);
    }
    for (const field of this.unusedFields) {
      if (isBlank(cells[field])) continue;
      const where = `${this.rows.place(line, field)}: ${quoted(cells[field])}`;
      throw new InputError(
        this.sideFields.has(field)
          ? `${where} is in a column that seemed to lie beside the table. Remove the empty column between them, or clear it.`
          : `${where} is in a column with no heading. Add a heading, or clear it.`,
      );
    }
  }

  private remark(what: string, { line }: FileRow): "drop" {
    const remark = this.remarks.get(what);
    if (remark) remark.count++;
    else this.remarks.set(what, { line, count: 1 });
    return "drop";
  }
}
