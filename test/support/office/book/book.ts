import { parseSpan, quotedSheet, spanAddress } from "../../../../src/workbook/address";
import { parseFormula, replaceReferences } from "./parse-formula";
import { shiftedFormat, shiftedGrid, shiftedReference, shiftedSpan } from "./shifts";
import { CellError, gridOf, typedNumber } from "./values";

/** What Excel answers a request with, under one of its error codes. */
export class Refusal extends Error {
  constructor(code, message = code) {
    super(message);
    this.code = code;
  }
}

export class Formula {
  /** The last result, as a grid. */
  grid = [[null]];
  /** The area that the result fills. */
  extent;
  /** Each call of one of the add-in's functions, by its node in the tree. */
  calls = new Map();

  constructor(text, sheet, row, column) {
    this.sheet = sheet;
    this.moveTo(row, column);
    this.rewrite(text);
  }

  moveTo(row, column) {
    const [rows, columns] = [this.grid.length, this.grid[0].length];
    Object.assign(this, { row, column, extent: { sheet: this.sheet, row, column, rows, columns } });
  }

  rewrite(text) {
    if (text !== this.text) Object.assign(this, { text, tree: parseFormula(text), calls: new Map() });
  }
}

export const overlap = (a, b) =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

/** As Excel writes it, with quotes only where they are needed. */
const prefixOf = (name) => `${/^[A-Z_][\w.]*$/i.test(name) && !parseSpan(name) ? name : quotedSheet(name)}!`;

export const addressOf = (area, absolute = false) => prefixOf(area.sheet.name) + spanAddress(area, absolute);

class Sheet {
  /** Sparse rows of values and Formulas. */
  cells = [];
  formulas = new Set();
  /** The formulas whose results fill more than their own cell. */
  spills = new Set();
  /** Each edited span, with the book's clock at the time. */
  edits = [];
  /** Each span given a number format, with one format or a grid of them. The last to cover a cell counts. */
  numberFormats = [];
  /** Every other format that was set, as `{ address, property, value }`. */
  formats = [];
  charts = [];
  isProtected = false;

  constructor(name, id) {
    Object.assign(this, { name, id });
  }

  numberFormatAt(row, column) {
    for (let k = this.numberFormats.length; k-- > 0;) {
      const span = this.numberFormats[k];
      if (!overlap(span, { row, column, rows: 1, columns: 1 })) continue;
      const format = Array.isArray(span.format) ? span.format[row - span.row][column - span.column] : span.format;
      if (format !== null) return format;
    }
    return "General";
  }

  /** The smallest area that holds every value within a span, or null. */
  usedArea(span = parseSpan("A:XFD")) {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    const include = (row, column) => {
      if (column < span.column || column >= span.column + span.columns) return;
      if (row < span.row || row >= span.row + span.rows) return;
      if (row < top) top = row;
      if (row > bottom) bottom = row;
      if (column < left) left = column;
      if (column > right) right = column;
    };
    this.cells.forEach((cells, row) => cells.forEach((cell, column) => cell !== null && include(row, column)));
    for (const { extent } of this.spills)
      gridOf(extent.rows, extent.columns, (i, j) => include(extent.row + i, extent.column + j));
    return bottom < 0
      ? null
      : { sheet: this, row: top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }
}

/** A workbook's contents, under Excel's rules for names and typed entries. An area here has a Sheet for its `sheet`. */
export class Book {
  sheets;
  /** `{ name, area, scope }`, where `scope` is the sheet of a local name. One with a `formula` has no area. */
  names;
  /** `{ name, area, hasTotals }`, where the area runs from the header to the total row. */
  tables;
  /** What add-ins have stored in the file, by key. */
  settings;
  /** The functions that undo the user's edits, the latest last. */
  undos;
  /** What has happened since the add-in was last told, as `{ type, area, changeType }`. */
  events = [];
  /** Ticks at every change. */
  clock = 0;

  constructor() {
    this.clear();
  }

  clear() {
    Object.assign(this, { sheets: [], names: [], tables: [], settings: new Map(), undos: [] });
    this.selection = { sheet: this.addSheet("Sheet1"), ...parseSpan("A1") };
  }

  formulas() {
    return this.sheets.flatMap(({ formulas }) => [...formulas]);
  }

  findSheet(key) {
    return this.sheets.find(({ name, id }) => sameName(name, key) || id === key);
  }

  addSheet(name) {
    this.checkSheetName(name);
    this.sheets.push(new Sheet(name, `{sheet-${++this.clock}}`));
    this.events.push({ type: "added", area: { sheet: this.sheets.at(-1), ...parseSpan("A1") } });
    return this.sheets.at(-1);
  }

  checkSheetName(name, renamed?) {
    if (!/^[^:\\/?*[\]]{1,31}$/.test(name) || /^'|'$|^history$/i.test(name)) {
      throw new Refusal("InvalidArgument", `"${name}" cannot be a sheet's name.`);
    }
    if (![undefined, renamed].includes(this.findSheet(name)))
      throw new Refusal("ItemAlreadyExists", `There is already a sheet "${name}".`);
  }

  /** Excel raises no event for this below ExcelApi 1.17. */
  renameSheet(sheet, name) {
    this.checkSheetName(name, sheet);
    const prefix = prefixOf(name);
    this.rewriteReferences(sheet, (reference) => (reference.prefix ? prefix + reference.rest : undefined));
    sheet.name = name;
    if (this.tellsOfRenaming) this.events.push({ type: "renamed", area: { sheet, ...parseSpan("A1") } });
  }

  deleteSheet(sheet) {
    if (this.sheets.length === 1) throw new Refusal("InvalidOperation", "A workbook keeps at least one sheet.");
    this.sheets = this.sheets.filter((other) => other !== sheet);
    this.tables = this.tables.filter(({ area }) => area.sheet !== sheet);
    this.names = this.names.filter(({ scope }) => scope !== sheet);
    for (const item of this.names) if (item.area?.sheet === sheet) item.area = null;
    this.rewriteReferences(sheet, () => "#REF!");
    this.undos = [];
    this.events.push({ type: "deleted", area: { sheet, ...parseSpan("A1") } });
    if (this.selection.sheet !== sheet) return;
    this.selection = { sheet: this.sheets[0], ...parseSpan("A1") };
    this.events.push({ type: "activated", area: this.selection });
  }

  /** Inserts or deletes whole rows or columns. Cells, formats, names, tables and references all follow. */
  shift(sheet, shift) {
    sheet.cells = shiftedGrid(sheet.cells, shift);
    sheet.numberFormats = sheet.numberFormats.map((span) => shiftedFormat(span, shift)).filter(Boolean);
    for (const formula of sheet.formulas) {
      const cell = shiftedSpan({ ...formula.extent, rows: 1, columns: 1 }, shift);
      if (cell) formula.moveTo(cell.row, cell.column);
      else sheet.formulas.delete(formula);
    }
    for (const item of [...this.names, ...this.tables]) {
      if (item.area?.sheet === sheet) item.area = shiftedSpan(item.area, shift);
    }
    this.tables = this.tables.filter(({ area }) => area);
    this.rewriteReferences(sheet, ({ prefix, rest, isSpan }) =>
      isSpan ? prefix + shiftedReference(rest, shift) : undefined,
    );
    this.reshaped(sheet, shift);
  }

  /** After rows or columns have moved, Excel calls every one of the add-in's functions again. */
  reshaped(sheet, { axis, at, count }) {
    sheet.spills = new Set([...sheet.formulas].filter(({ extent }) => extent.rows * extent.columns > 1));
    sheet.edits = [{ ...parseSpan("A:XFD"), stamp: ++this.clock }];
    for (const formula of this.formulas()) formula.calls.clear();
    const area = { sheet, ...parseSpan("A:XFD"), [axis]: at, [`${axis}s`]: Math.abs(count) };
    const changeType = (axis === "row" ? "Row" : "Column") + (count > 0 ? "Inserted" : "Deleted");
    this.events.push({ type: "changed", area, changeType });
  }

  /** Rewrites each reference to a sheet, in cells and in names. See `replaceReferences`. */
  rewriteReferences(target, rewrite) {
    this.clock++;
    const rewritten = (text, home) =>
      replaceReferences(text, (reference) => {
        const isOnTarget = reference.sheet === undefined ? home === target : sameName(reference.sheet, target.name);
        return isOnTarget ? rewrite(reference) : undefined;
      });
    for (const formula of this.formulas()) formula.rewrite(rewritten(formula.text, formula.sheet));
    for (const item of this.names) item.formula &&= rewritten(item.formula);
  }

  findName(name, scope?) {
    return this.names.find((item) => sameName(item.name, name) && item.scope === scope);
  }

  findTable(name) {
    return this.tables.find((table) => sameName(table.name, name));
  }

  /** `target` is an area, or a formula such as `=OFFSET(...)`. */
  defineName(name, target, scope?) {
    const isValid = /^[\p{L}_\\][\p{L}\p{N}_.\\]{0,254}$/u.test(name) && !/^(r\d*c\d*|[rc]\d*|true|false)$/i.test(name);
    if (!isValid || parseSpan(name)) throw new Refusal("InvalidArgument", `"${name}" cannot be a defined name.`);
    if (this.findName(name, scope) || this.findTable(name))
      throw new Refusal("ItemAlreadyExists", `${name} is in use.`);
    this.names.push({ name, scope, isVisible: true, comment: "" });
    this.pointName(this.names.at(-1), target);
    return this.names.at(-1);
  }

  pointName(item, target) {
    const { sheet, span, spill } = (typeof target === "string" && parseFormula(target).reference) || {};
    const area = span && sheet && !spill ? { sheet: this.findSheet(sheet), ...span } : target;
    const isFormula = typeof area === "string";
    Object.assign(item, { area: isFormula ? null : area, formula: isFormula ? area : undefined, stamp: ++this.clock });
  }

  /** Stores `entryAt(i, j)` in each cell: a value, `{ formula }`, or undefined to leave the cell alone. */
  put(area, entryAt) {
    const { sheet } = area;
    const stamp = ++this.clock;
    const filled = [];
    let isPartial = false;
    for (let i = 0, row = area.row; i < area.rows; i++, row++) {
      for (let j = 0, column = area.column; j < area.columns; j++, column++) {
        const entry = entryAt(i, j);
        isPartial ||= entry === undefined;
        if (entry === undefined) continue;
        const cell = entry?.formula ? new Formula(entry.formula, sheet, row, column) : entry;
        const cells = (sheet.cells[row] ??= []);
        if (cells[column] instanceof Formula)
          [sheet.formulas, sheet.spills].forEach((set) => set.delete(cells[column]));
        if (cell instanceof Formula) sheet.formulas.add(cell);
        cells[column] = cell;
        if (filled.length < 100) filled.push({ row, column, rows: 1, columns: 1 });
      }
    }
    for (const span of isPartial && filled.length < 100 ? filled : [area]) sheet.edits.push({ ...span, stamp });
    this.events.push({ type: "changed", area, changeType: "RangeEdited" });
  }
}

/** What Excel makes of an entry that an add-in writes to a cell with this number format. */
export function typed(entry, numberFormat) {
  if (entry === null) return undefined;
  if (typeof entry !== "string") return numberFormat === "@" ? String(entry) : entry;
  if (entry.length > 32_767) throw new Refusal("InvalidArgument", "A cell holds at most 32,767 characters.");
  if (entry === "") return null;
  if (entry.startsWith("'")) return entry.slice(1);
  if (numberFormat === "@") return entry;
  if (!Number.isNaN(typedNumber(entry))) return typedNumber(entry);
  if (/^(true|false)$/i.test(entry)) return entry.toLowerCase() === "true";
  if (/^#(N\/A|[A-Z/0]+[!?])$/.test(entry)) return new CellError(entry);
  return /^[=+-]./s.test(entry) ? { formula: entry.replace(/^=?/, "=") } : entry;
}
