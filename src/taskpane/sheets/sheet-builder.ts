import { spanAddress } from "../../workbook/address";
import type { Chart, Format, Formula, SheetPlan, Span, Workbook } from "../../workbook/workbook";
import { unusedName } from "../parts/unused-name";
import { INPUTS, stampOf } from "./saved-sheet";
import { type Content, type SheetColumn, SheetTable } from "./sheet-table";

type Look = Omit<Format, "span">;

const ACCENT = "#0C5F32";
export const HEADINGS_LOOK: Look = { bold: true, color: "#FFFFFF", fill: ACCENT };
const LOOKS = {
  title: { bold: true, fontSize: 15, color: ACCENT },
  heading: { bold: true, fontSize: 12, color: ACCENT },
  note: { color: "#616161", fontSize: 10, align: "left" },
  stamp: { color: "#707070", fontSize: 8 },
  inputHeadings: { color: "#616161", border: "bottom" },
  total: { bold: true, fill: "#E7F5ED", border: "top" },
  input: { color: "#0000FF", fill: "#FFF9E5" },
} satisfies Record<string, Look>;

const LONGEST_SHEET_NAME = 31;
const CHART_ROWS = 16;
const CHART_COLUMNS = 5;
const PIXELS_PER_LETTER = 7.5;
const [NARROWEST, LABEL_WIDTH, WIDEST] = [104, 160, 320];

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

/** The width in pixels of a column that shows this text. */
export function widthFor(text: string): number {
  return Math.min(WIDEST, Math.max(NARROWEST, Math.round((text.length + 2) * PIXELS_PER_LETTER)));
}

/** A valid sheet name, like `name`, that is not in use. */
export async function unusedSheetName(workbook: Workbook, name: string): Promise<string> {
  const valid = name.replace(/[\\/?*[\]:']/g, " ").trim() || "Sheet";
  return unusedName(valid, [...(await workbook.sheetNames()), "History"], LONGEST_SHEET_NAME);
}

export async function startSheet(workbook: Workbook, head: SheetHead): Promise<SheetBuilder> {
  return new SheetBuilder(workbook, { ...head, name: await unusedSheetName(workbook, head.name) });
}

/**
 * Lays a sheet out from the top down. Results come first: make room for them with `table`, add the inputs, which gives
 * their addresses, and then fill the tables with formulas. `SavedSheet` reads the inputs back by their labels.
 */
export class SheetBuilder {
  readonly name: string;
  /** Replaces the subtitle, as with a formula that follows the inputs. */
  readonly setSubtitle: (content: Content) => void;
  private readonly blocks: SheetPlan["blocks"][number][] = [];
  private readonly formats: Format[] = [];
  private readonly charts: Chart[] = [];
  private readonly names: { name: string; span: Span }[] = [];
  private readonly widths: number[];
  private row = 0;
  private afterGap = 0;
  private hasInputs = false;

  constructor(
    readonly workbook: Workbook,
    { wizard, name, title, subtitle, labels = [] }: SheetHead,
  ) {
    this.name = name;
    this.widths = [Math.max(LABEL_WIDTH, ...labels.map(widthFor)), NARROWEST, NARROWEST];
    this.line(title, LOOKS.title);
    this.setSubtitle = this.note(subtitle);
    this.line(stampOf(wizard), LOOKS.stamp);
  }

  /** The row, from 0, on which the next line goes. */
  get nextRow(): number {
    return this.row;
  }

  /** Starts a section. */
  heading(text: Content): void {
    this.gap();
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

  /** A native chart below what is there. A host without charts is left no hole. */
  chart(chart: Omit<Chart, "position">): void {
    if (this.workbook.host !== "excel") return;
    const rows = chart.type === "bar" ? Math.min(60, Math.max(CHART_ROWS, chart.categories.rows + 6)) : CHART_ROWS;
    this.gap();
    this.charts.push({ ...chart, position: { row: this.row, column: 0, rows, columns: CHART_COLUMNS } });
    this.row += rows;
  }

  /** A labelled input of one cell, or of several side by side. Returns its address. */
  input(label: string, content: Content | readonly Content[], look: InputLook = {}): string {
    const span = this.labelled(label, content, look);
    this.format(span, LOOKS.input);
    return spanAddress(span);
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

  /** A labelled table of inputs, none of its rows empty. The first `fixed` columns are not shaded. */
  inputTable(
    label: string,
    columns: readonly SheetColumn[],
    rows: readonly (readonly Content[])[],
    { fixed = 0 } = {},
  ): SheetTable {
    this.startInputs();
    this.gap();
    this.line(`${label}:`, { bold: true });
    const table = this.grid(columns, rows.length, LOOKS.inputHeadings);
    this.putHeadings(table, columns);
    this.blocks.push({ row: table.body.row, column: 0, cells: rows });
    if (fixed < columns.length) this.format(table.span(fixed, columns.length - fixed), LOOKS.input);
    this.gap();
    return table;
  }

  format(span: Span, look: Look): void {
    this.formats.push({ span, ...look });
  }

  /** Gives cells a workbook name, which must not be in use. */
  defineName(name: string, span: Span): void {
    this.names.push({ name, span });
  }

  plan(): SheetPlan {
    const { name, blocks, formats, charts, names, widths } = this;
    return { name, blocks, formats, charts, names, columnWidths: widths, hideGridlines: true };
  }

  /** Leaves one empty row. */
  gap(): void {
    if (this.row !== this.afterGap) this.afterGap = ++this.row;
  }

  private line(content: Content, look: Look): Content[] {
    const cells = [content];
    this.blocks.push({ row: this.row, column: 0, cells: [cells] });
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
    this.blocks.push({ row: span.row, column: 0, cells: [[label, ...cells]] });
    this.format(span, { align: "right", ...(format && { numberFormat: format }) });
    if (note) {
      const column = Math.max(3, cells.length + 1);
      this.blocks.push({ row: span.row, column, cells: [[`  ${note}`]] });
      this.format({ ...span, column, columns: 1 }, LOOKS.note);
    }
    return span;
  }

  private putHeadings({ body }: SheetTable, columns: readonly SheetColumn[]): void {
    this.blocks.push({ row: body.row - 1, column: 0, cells: [columns.map(({ heading }) => heading || null)] });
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
    return new SheetTable({ row: top + 1, column: 0, rows, columns: columns.length }, this.blocks);
  }
}
