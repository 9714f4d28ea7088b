import { counted } from "../cells/limits";
import { quoted } from "../cells/messages";
import { InputError } from "../engine/errors";
import { kindOf } from "../cells/cell-kind";
import { headingOf, type Outline } from "./outline";
import { isBlank, type Row, type RowSource } from "./rows";
import { isSummaryRow, isTotalRow } from "./summary-rows";

/** Picks the scenarios out of the rows below the header, and keeps an account of what it leaves out. */
export class DataRows {
  /** Rows that are a footer if no scenario follows them. */
  private held: Row[] = [];
  private lastLine = 0;
  private readonly remarks = new Map<string, { readonly line: number; count: number }>();
  private readonly amountFields: readonly number[];
  private readonly unusedFields: readonly number[];
  private readonly hasIdentifier: boolean;

  constructor(
    private readonly rows: RowSource,
    private readonly outline: Outline,
  ) {
    const { columns, width } = outline;
    const used = new Set(columns.map(({ field }) => field));
    this.amountFields = columns.filter(({ role }) => role !== "identifier").map(({ field }) => field);
    this.unusedFields = Array.from({ length: width }, (_, field) => field).filter((field) => !used.has(field));
    this.hasIdentifier = this.amountFields.length < columns.length;
  }

  take(batch: readonly Row[]): Row[] {
    const taken: Row[] = [];
    for (const row of batch) {
      if (row.line < this.outline.firstLine) continue;
      const verdict = this.judge(row);
      if (verdict === "hold") this.held.push(row);
      if (verdict !== "take") continue;
      if (this.held.length > 0) {
        for (const held of this.held) taken.push(this.checked(held));
        this.held = [];
      }
      taken.push(this.checked(row));
    }
    return taken;
  }

  /** After the last batch: what was left out. */
  finish(): string[] {
    for (const row of this.held) if (!row.cells.every(isBlank)) this.remark("Left out as a footer", row);
    return Array.from(this.remarks, ([what, { line, count }]) => {
      return `${what}: ${this.rows.place(line)}${count > 1 ? `, and ${counted(count - 1)} more` : ""}.`;
    });
  }

  private judge(row: Row): "take" | "hold" | "drop" {
    const { cells } = row;
    const { columns, headings, width } = this.outline;
    const lead = cells[columns[0].field];
    const startsWithNumber = typeof lead === "number" || (typeof lead === "string" && /^-?\d/.test(lead));
    if (startsWithNumber && cells.length >= width && !(headings && this.repeats(row, headings))) return "take";

    const filled = cells.slice(0, width).filter((cell) => !isBlank(cell));
    if (filled.length === 0) {
      // A row of blank cells may be a year without loss, unless years have names. Then the formula asks.
      const isSpacer = this.hasIdentifier || (cells.length === 0 && columns.length > 1);
      if (!cells.every(isBlank) && this.rows.separator !== null) return "take";
      return isSpacer ? "drop" : "hold";
    }
    if (headings && this.repeats(row, headings)) return this.remark("Left out as a repeat of the header", row);
    if (isTotalRow(cells)) return this.remark("Left out as a total", row);
    if (isSummaryRow(cells)) return "hold";
    const isComment = /^\s*(?:#|\/\/)/.test(String(cells[0])) && filled.every((cell) => kindOf(cell) === "label");
    if (isComment && this.rows.separator !== null) return this.remark("Left out as a comment", row);
    const isRemark = filled.length === 1 && kindOf(filled[0]) === "label" && this.isProse(String(filled[0]), row);
    return isRemark ? "hold" : "take";
  }

  /** Words alone in a row are a remark, unless they are the name of a scenario without loss or an amount mistyped. */
  private isProse(text: string, { line, cells }: Row): boolean {
    const isCutShort = this.rows.separator !== null && cells.length < this.outline.width;
    const isSetApart = line > this.lastLine + 1;
    return isCutShort || isSetApart || /\p{L}{2}(?::|\s+\p{L}+\s)|^\s*[*(]|^end\b/iu.test(text);
  }

  private repeats({ cells }: Row, headings: readonly string[]): boolean {
    const field = this.outline.columns[0].field;
    if (String(cells[field] ?? "").trim() !== headings[field]) return false;
    const isSame = headings.every((heading, k) => heading === headingOf(cells[k]));
    return isSame && headings.some((heading) => kindOf(heading) === "label");
  }

  /** A field too many or too few puts numbers under the wrong heading. */
  private checked(row: Row): Row {
    const { cells, line } = row;
    const { width } = this.outline;
    this.lastLine = line;
    const isSheet = this.rows.separator === null;
    const isShort = !isSheet && cells.length <= (this.amountFields.at(-1) ?? -1) && !cells.every(isBlank);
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
      throw new InputError(`${where} is in a column with no heading. Add a heading, or clear it.`);
    }
    return row;
  }

  private remark(what: string, { line }: Row): "drop" {
    const remark = this.remarks.get(what);
    if (remark) remark.count++;
    else this.remarks.set(what, { line, count: 1 });
    return "drop";
  }
}
