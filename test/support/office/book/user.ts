import { Formula, overlap, Refusal, typed } from "./book";
import { gridOf } from "./values";

const MOST_UNDOS = 100;

/** What a person does to a book. Each edit can be undone, until a sheet is deleted or the add-in writes. */
export class User {
  constructor(book) {
    this.book = book;
  }

  remember(undo) {
    this.book.undos = [...this.book.undos.slice(1 - MOST_UNDOS), undo];
  }

  /** False if there is nothing to undo. */
  undo() {
    const undo = this.book.undos.pop();
    undo?.();
    return undo !== undefined;
  }

  /** Stores values and `{ formula }` entries as they are, as a paste does. */
  paste(area, entryAt) {
    const { book } = this;
    const { sheet, row, column, rows, columns } = area;
    checkUnprotected(sheet);
    const before = gridOf(rows, columns, (i, j) => {
      const cell = sheet.cells[row + i]?.[column + j] ?? null;
      return cell instanceof Formula ? { formula: cell.text } : cell;
    });
    const [formats, tableAreas] = [[...sheet.numberFormats], book.tables.map((table) => [table, table.area])];
    book.put(area, entryAt);
    this.growTables(area);
    this.remember(() => {
      sheet.numberFormats = formats;
      for (const [table, tableArea] of tableAreas) table.area = tableArea;
      book.put(area, (i, j) => before[i][j]);
    });
  }

  /** An Excel table takes in what is entered just below it. */
  growTables(area) {
    for (const table of this.book.tables.filter(({ hasTotals }) => !hasTotals)) {
      const below = { ...table.area, row: table.area.row + table.area.rows, rows: 1 };
      if (below.sheet !== area.sheet || !overlap(below, area) || !area.sheet.usedArea(below)) continue;
      table.area = { ...table.area, rows: area.row + area.rows - table.area.row };
    }
  }

  /** Types into one cell, and presses Enter. */
  type(cell, keys) {
    const { sheet, row, column } = cell;
    const format = sheet.numberFormatAt(row, column);
    // In a percentage cell, Excel puts a % after whatever starts with a digit.
    const text = format.includes("%") && /^[+-]?\d[^%]*$/.test(keys) ? `${keys}%` : keys;
    const entry = typed(text, format);
    this.paste(cell, () => entry);
    if (format === "General" && typeof entry === "number" && text.endsWith("%"))
      sheet.numberFormats.push({ ...cell, format: text.includes(".") ? "0.00%" : "0%" });
  }

  setNumberFormat(area, format) {
    const before = [...area.sheet.numberFormats];
    area.sheet.numberFormats.push({ ...area, format });
    this.remember(() => (area.sheet.numberFormats = before));
  }

  /** Inserts or deletes whole rows or columns. See shifts.ts. */
  shift(sheet, shift) {
    const { book } = this;
    checkUnprotected(sheet);
    const { numberFormats, formulas } = sheet;
    const cells = sheet.cells.map((row) => row.slice());
    const [kept, tables] = [[...formulas], book.tables];
    const texts = book.formulas().map((formula) => [formula, formula.text, formula.row, formula.column]);
    const ranges = [...book.names, ...tables].map((item) => [item, { area: item.area, formula: item.formula }]);
    book.shift(sheet, shift);
    this.remember(() => {
      Object.assign(sheet, { cells, numberFormats, formulas: new Set(kept) });
      for (const [formula, text, row, column] of texts) {
        // An edit that was undone in between has left a new Formula in its cell.
        const current = formula.sheet.cells[row][column];
        current.moveTo(row, column);
        current.rewrite(text);
      }
      for (const [item, range] of ranges) Object.assign(item, range);
      book.tables = tables;
      book.reshaped(sheet, { ...shift, count: -shift.count });
    });
  }

  renameSheet(sheet, name) {
    const before = sheet.name;
    this.book.renameSheet(sheet, name);
    this.remember(() => this.book.renameSheet(sheet, before));
  }
}

export function checkUnprotected(sheet) {
  if (sheet.isProtected) throw new Refusal("AccessDenied", `The sheet ${sheet.name} is protected.`);
}
