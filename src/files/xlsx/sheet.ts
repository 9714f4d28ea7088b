import { type Cell, isErrorText } from "../../cells/cell";
import { checkTableSize, MOST_CELLS, MOST_ROWS } from "../../cells/limits";
import type { Pace } from "../bytes";
import type { FileRow } from "../rows";
import { damaged } from "./archive";
import type { BookParts, Sheet } from "./book";
import { dateText } from "./dates";
import { type Attributes, RichText, visitXml, type XmlVisitor } from "./xml";

/** Stands for a formula that was saved without its value. It reads as an error cell. */
export const UNCALCULATED = "#UNCALCULATED!";

const SHEET_COLUMNS = 16_384;
const BLANK_ROW: readonly Cell[] = [null];

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

/** Reads a sheet's XML (ECMA-376 part 1, 18.3.1), keeping errors and uncalculated formulas apart from blanks. */
class SheetReader implements XmlVisitor {
  /** One for each row of the sheet, down to the last that holds anything. */
  readonly rows: FileRow[] = [];
  private readonly inline = new RichText();
  private filledRows = 0;
  private cellCount = 0;
  private line = 0;
  private cells: Cell[] = [];
  private column = -1;
  private attributes: Attributes = {};
  private value: string | null = null;
  private hasFormula = false;

  constructor(
    private readonly book: BookParts,
    private readonly mostRows: number,
  ) {}

  isDone(): boolean {
    return this.filledRows >= this.mostRows;
  }

  open(name: string, attributes: Attributes): void {
    if (name === "c") {
      this.column = attributes.r ? columnOf(attributes.r) : this.column + 1;
      if (this.column < 0 || this.column >= SHEET_COLUMNS) throw damaged();
      this.attributes = attributes;
      this.value = null;
      this.hasFormula = false;
    } else if (name === "row") {
      this.line = attributes.r ? Number(attributes.r) : this.line + 1;
      if (!Number.isInteger(this.line) || this.line <= this.rows.length || this.line > MOST_ROWS) throw damaged();
      this.cells = [];
      this.column = -1;
    }
  }

  close(name: string, text: string): void {
    if (name === "v") this.value = text;
    else if (name === "c") this.addCell(this.cell());
    else if (name === "f") this.hasFormula = true;
    else if (name === "row") this.addRow();
    else if (name === "is") this.value = this.inline.take();
    else this.inline.close(name, text);
  }

  private addCell(cell: Cell): void {
    if (cell === null || cell === "") return;
    while (this.cells.length < this.column) this.cells.push(null);
    this.cells[this.column] = cell;
  }

  private addRow(): void {
    const { rows, line, cells } = this;
    if (cells.length === 0) return;
    while (rows.length < line - 1) rows.push({ line: rows.length + 1, cells: BLANK_ROW });
    rows.push({ line, cells });
    this.filledRows++;
    this.cellCount += cells.length;
    if (this.cellCount > MOST_CELLS) checkTableSize("The sheet", line, Math.ceil(this.cellCount / line));
  }

  private cell(): Cell {
    const { book, value } = this;
    const { t: type = "n", s: style } = this.attributes;
    if (this.hasFormula) {
      // Libraries that cannot calculate write no value, or a 0 in its place.
      const isPlaceholder = book.awaitsCalculation && (value === "0" || value === "");
      if (value === null || isPlaceholder || (value === "" && type !== "str")) return UNCALCULATED;
    }
    if (type === "e") return value && isErrorText(value) ? value : "#VALUE!";
    if (value === null || value.trim() === "") return null;
    if (type === "b") return value === "1" || value === "true";
    if (type === "s") {
      const shared = book.strings[Number(value)] as string | undefined;
      if (shared === undefined) throw damaged();
      return shared;
    }
    if (type !== "n") return value;
    const number = Number(value);
    if (!Number.isFinite(number)) return "#NUM!";
    return book.showsDate[Number(style)] ? dateText(number, book.from1904) : number;
  }
}

/** The sheet's rows. It may stop once it has `mostRows` that are not blank. */
export async function readSheet(book: BookParts, sheet: Sheet, pace: Pace, mostRows = Infinity): Promise<FileRow[]> {
  const reader = new SheetReader(book, mostRows);
  await visitXml(sheet.part, reader, pace);
  return reader.rows;
}
