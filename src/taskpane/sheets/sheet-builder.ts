import { spanAddress } from "../../workbook/address";
import type { Chart, Format, Formula, NameChange, SheetPlan, Span, Workbook } from "../../workbook/workbook";
import { formula, inQuotes } from "../calls/formula";
import { unusedName } from "../parts/unused-name";
import { failingWith } from "./figures";
import { type InputKind, readingOf } from "./input-kinds";
import { HEADINGS_LOOK, type Look, LOOKS, widthFor } from "./looks";
import { CHECKS, INPUTS, stampOf } from "./saved-sheet";
import { type Content, type SheetDraft, type SheetColumn, SheetTable } from "./sheet-table";
import { ALL_WELL, type SheetCheck, findingOf, type SheetPart, STATUS, statusOf, sweepsOf } from "./status";

const LONGEST_SHEET_NAME = 31;
const CHART_ROWS = 16;
const CHART_COLUMNS = 5;
const LABEL_WIDTH = 180;
export const STATUS_CELL: Span = { row: 3, column: 1, rows: 1, columns: 1 };

export interface SheetHead {
  /** The id of the wizard that reopens the sheet. */
  readonly wizard: string;
  /** The tab's name. A number is added if it is taken. */
  readonly name: string;
  readonly title: Content;
  readonly subtitle: Content;
  /** The names that will run down column A, which is made wide enough for them. */
  readonly labels?: readonly string[];
}

export interface InputLook {
  readonly format?: string;
  /** Shown to the right. */
  readonly note?: string;
}

export interface InputRule extends InputLook {
  /** What the cell may hold. Anything else is an error, which Status explains. */
  readonly kind?: InputKind;
  /** With `kind`: formula text for what an empty cell means. Without it, the cell must be filled. */
  readonly ifBlank?: string;
}

/** A valid sheet name, like `name`, that is not in use. */
export async function unusedSheetName(workbook: Workbook, name: string): Promise<string> {
  const valid = name.replace(/[\\/?*[\]:'!]/g, " ").trim() || "Sheet";
  return unusedName(valid, [...(await workbook.sheetNames()), "History"], LONGEST_SHEET_NAME);
}

export async function startSheet(workbook: Workbook, head: SheetHead): Promise<SheetBuilder> {
  return new SheetBuilder(workbook, { ...head, name: await unusedSheetName(workbook, head.name) });
}

/**
 * Lays a sheet out from the top down. Results come first: make room for them with `table`, add the inputs, which gives
 * their addresses, and then fill the tables with formulas. `SavedSheet` reads the inputs back by their labels.
 * The checks go last, and Status, at the top, repeats the first that fails.
 */
export class SheetBuilder {
  readonly name: string;
  /** Replaces the subtitle, as with a formula that follows the inputs. */
  readonly setSubtitle: (content: Content) => void;
  readonly draft: SheetDraft = { blocks: [], spills: [], expected: [], checks: [] };
  /** Workbook names to be defined or re-pointed, and put back if the sheet fails its proof. */
  readonly nameChanges: NameChange[] = [];
  private readonly formats: Format[] = [];
  private readonly charts: Chart[] = [];
  private readonly names: { name: string; span: Span }[] = [];
  private readonly checks: SheetCheck[] = [];
  private readonly cautions: SheetCheck[] = [];
  private readonly parts: SheetPart[] = [{ title: "The title", row: 0 }];
  private readonly widths: number[];
  private facts?: string;
  private finished?: SheetPlan;
  private row = 0;
  private afterGap = 0;
  private hasInputs = false;

  constructor(
    readonly workbook: Workbook,
    { wizard, name, title, subtitle, labels = [] }: SheetHead,
  ) {
    this.name = name;
    this.widths = [Math.max(LABEL_WIDTH, ...labels.map(widthFor)), widthFor(""), widthFor("")];
    this.line(title, LOOKS.title);
    this.setSubtitle = this.note(subtitle);
    this.line(stampOf(wizard), LOOKS.stamp);
    this.line(STATUS, LOOKS.status);
    this.format(STATUS_CELL, LOOKS.status);
    this.parts.push({ title: STATUS, row: this.row });
  }

  /** The row, from 0, on which the next line goes. */
  get nextRow(): number {
    return this.row;
  }

  /** Starts a section. */
  heading(text: Content): void {
    this.gap();
    this.parts.push({ title: typeof text === "string" ? text.split(":")[0] : `row ${this.row + 1}`, row: this.row });
    this.line(text, LOOKS.heading);
  }

  /** A quiet line of text. It does not wrap, so keep it to about 110 letters. Returns a way to replace it. */
  note(text: Content): (content: Content) => void {
    const cells = this.line(text, LOOKS.note);
    return (content) => void (cells[0] = content);
  }

  /**
   * Makes room for a table of results, with a row labelled Total if asked. If it is `spilled`, every cell is left
   * empty for a report that brings its own headings and labels: put that formula at row −1.
   */
  table(columns: readonly SheetColumn[], rows: number, { total = false, spilled = false } = {}): SheetTable {
    const table = this.grid(columns, rows, HEADINGS_LOOK, total ? 1 : 0);
    if (total) this.format({ ...table.body, row: table.body.row + rows, rows: 1 }, LOOKS.total);
    if (total && !spilled) table.set(rows, 0, "Total");
    if (!spilled) this.putHeadings(table, columns);
    return table;
  }

  /** A chart below what is there. */
  chart(chart: Omit<Chart, "position">): void {
    const rows = chart.type === "bar" ? Math.min(60, Math.max(CHART_ROWS, chart.categories.rows + 6)) : CHART_ROWS;
    this.gap();
    this.charts.push({ ...chart, position: { row: this.row, column: 0, rows, columns: CHART_COLUMNS } });
    this.row += rows;
  }

  /**
   * A labelled input of one cell, or of several side by side. Returns the address for formulas to use: with a `kind`,
   * that of a quiet cell beside it, which shows how it was read.
   */
  input(label: string, content: Content | readonly Content[], rule: InputRule = {}): string {
    const { kind, ifBlank, format = kind?.format, note } = rule;
    if (!kind) return this.inputs(label, [content].flat(), [], rule);
    const read = (cell: string): string => readingOf(cell, kind, ifBlank);
    const [cell, reading] = [this.nextCell(1), this.nextCell(2)];
    const advice = `${label}: ${kind.advice}${ifBlank ? " It may also be empty." : ""}`;
    const isSound = `NOT(ISERROR(${reading}))`;
    this.check(label, ifBlank ? `OR(${cell}&""="",${isSound})` : isSound, inQuotes(advice));
    return this.inputs(label, [content].flat(), [read], { format, note });
  }

  /** The address that the next input will have in this column, for a formula that is built before it. */
  nextCell(column: number): string {
    this.startInputs();
    return spanAddress({ row: this.row, column, rows: 1, columns: 1 });
  }

  /** Input cells side by side, and then any formulas that read them. Returns the address of the latter, if any. */
  inputs(label: string, cells: readonly Content[], readers: ((cell: string) => string)[], look: InputLook): string {
    const readings = readers.map((read, k) => formula(read(this.nextCell(k + 1))));
    const span = this.labelled(label, [...cells, ...readings], { format: "General", ...look });
    const inputs = { ...span, columns: cells.length };
    this.format(inputs, { ...LOOKS.input, numberFormat: look.format ?? "General" });
    if (readings.length === 0) return spanAddress(inputs);
    const read = { ...span, column: 1 + cells.length, columns: readings.length };
    this.format(read, LOOKS.reading);
    return spanAddress(read);
  }

  /** Like `input`, but not shaded: a formula that others build on, or a setting that the sheet does not follow. */
  derived(label: string, content: Content | readonly Content[], look: InputLook = {}): string {
    return spanAddress(this.labelled(label, content, look));
  }

  /** A labelled formula that gives a table's handle, whose text is long. Returns its address. */
  handle(label: string, content: Formula): string {
    const span = this.labelled(label, content, {});
    this.format(span, LOOKS.note);
    return spanAddress(span);
  }

  /** A labelled table of inputs. Its first `fixed` columns, and its last `readings`, are not shaded. */
  inputTable(
    label: string,
    columns: readonly SheetColumn[],
    rows: readonly (readonly Content[])[],
    { fixed = 0, readings = 0 } = {},
  ): SheetTable {
    this.startInputs();
    this.gap();
    this.line(`${label}:`, { bold: true });
    const shaded = columns.length - fixed - readings;
    const typed = columns.map((column, k) => (k < fixed ? column : { ...column, format: column.format ?? "General" }));
    const table = this.grid(typed, rows.length, LOOKS.inputHeadings);
    this.putHeadings(table, columns);
    this.draft.blocks.push({ row: table.body.row, column: 0, cells: rows });
    if (shaded > 0) this.format(table.span(fixed, shaded), LOOKS.input);
    if (readings > 0) this.format(table.span(fixed + shaded, readings), { color: LOOKS.reading.color, italic: true });
    this.gap();
    return table;
  }

  /** Status gives `message` unless `holds`. Both are formula text, so quote a plain sentence. */
  check(label: string, holds: string, message: string): void {
    this.checks.push({ label, finding: findingOf(holds, message) });
  }

  /** As `check`, for what leaves the figures right. Status then reads "OK, but" and this plain sentence. */
  caution(label: string, holds: string, sentence: string): void {
    this.cautions.push({ label, finding: findingOf(holds, inQuotes(`${ALL_WELL}, but ${sentence}`)) });
  }

  /** A formula that spills labels and values at the very foot, where it has all the room it needs. */
  setFacts(text: string): void {
    this.facts = text;
  }

  format(span: Span, look: Look): void {
    this.formats.push({ span, ...look });
  }

  /** Gives cells a workbook name, which must not be in use. */
  defineName(name: string, span: Span): void {
    this.names.push({ name, span });
  }

  /** Finishes the sheet. Add it with `insertSheet`, which also defines its names for other sheets' cells. */
  plan(): SheetPlan {
    if (this.finished) return this.finished;
    const { spills, blocks } = this.draft;
    const guard = (cell: Content): Content =>
      typeof cell === "object" && cell ? formula(failingWith(spills, cell.formula.slice(1))) : cell;
    const guarded = blocks
      .splice(0)
      .map((block) => (spills.length > 0 ? { ...block, cells: block.cells.map((row) => row.map(guard)) } : block));
    const columns = guarded.reduce((most, { column, cells }) => Math.max(most, column + (cells[0]?.length ?? 0)), 1);
    this.writeChecks(Math.max(columns, this.widths.length));
    const { name, formats, charts, names } = this;
    const plan = { name, blocks: [...guarded, ...blocks], formats, charts, names, hideGridlines: true };
    return (this.finished = { ...plan, columnWidths: this.fittedWidths() });
  }

  /** Leaves one empty row. */
  gap(): void {
    if (this.row !== this.afterGap) this.afterGap = ++this.row;
  }

  private writeChecks(columns: number): void {
    const sweeps = sweepsOf(this.parts, this.row, columns, STATUS_CELL.row);
    const checks = [...this.checks, ...sweeps, ...this.draft.checks, ...this.cautions];
    this.heading(CHECKS);
    const table = this.table([{ heading: "Check" }, { heading: "Finding", align: "left" }], checks.length);
    table.fill(0, (row) => checks[row].label);
    table.fill(1, (row) => formula(checks[row].finding));
    this.draft.blocks.push({ ...STATUS_CELL, cells: [[formula(statusOf(table.range(1)))]] });
    if (!this.facts) return;
    this.heading("How the table was read");
    this.format({ row: this.row, column: 1, rows: 20, columns: 1 }, { align: "left" });
    this.line(formula(this.facts), {});
  }

  /** A number too wide for its column shows as ####, so there is room for ten times the largest. */
  private fittedWidths(): number[] {
    const numbers = this.draft.expected.flatMap(({ cells }) => cells.flat()).filter((cell) => typeof cell === "number");
    const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
    const needed = widthFor(`-${Math.round(10 * largest).toLocaleString("en-US")}.0`);
    return this.widths.map((width) => Math.max(width, needed));
  }

  private line(content: Content, look: Look): Content[] {
    const cells = [content];
    this.draft.blocks.push({ row: this.row, column: 0, cells: [cells] });
    this.format({ row: this.row++, column: 0, rows: 1, columns: 1 }, look);
    return cells;
  }

  private startInputs(): void {
    if (!this.hasInputs) this.heading(INPUTS);
    this.hasInputs = true;
  }

  private labelled(label: string, content: Content | readonly Content[], { format, note }: InputLook): Span {
    this.startInputs();
    const cells = [content].flat();
    const span = { row: this.row++, column: 1, rows: 1, columns: cells.length };
    this.draft.blocks.push({ row: span.row, column: 0, cells: [[label, ...cells]] });
    this.format(span, { align: "right", ...(format && { numberFormat: format }) });
    this.widths[0] = Math.max(this.widths[0], widthFor(label));
    if (note) {
      const column = Math.max(3, cells.length + 1);
      this.draft.blocks.push({ row: span.row, column, cells: [[`  ${note}`]] });
      this.format({ ...span, column, columns: 1 }, LOOKS.note);
    }
    return span;
  }

  private putHeadings({ body }: SheetTable, columns: readonly SheetColumn[]): void {
    this.draft.blocks.push({ row: body.row - 1, column: 0, cells: [columns.map(({ heading }) => heading || null)] });
  }

  private grid(columns: readonly SheetColumn[], rows: number, look: Look, extraRows = 0): SheetTable {
    const top = this.row;
    this.format({ row: top, column: 0, rows: 1, columns: columns.length }, look);
    columns.forEach(({ heading, format, align }, column) => {
      const span = { row: top, column, rows: 1 + rows + extraRows, columns: 1 };
      this.format(span, { align: align ?? (column === 0 ? "left" : "right") });
      if (format) this.format({ ...span, row: top + 1, rows: rows + extraRows }, { numberFormat: format });
      this.widths[column] = Math.max(this.widths[column] ?? 0, widthFor(heading));
    });
    this.row += 1 + rows + extraRows;
    return new SheetTable({ row: top + 1, column: 0, rows, columns: columns.length }, this.draft);
  }
}
