import { addressOf, Formula, overlap, Refusal, typed } from "../book/book";
import { checkUnprotected } from "../book/user";
import { gridOf, shown } from "../book/values";

const MOST_CELLS_READ = 5_000_000;

/** An object whose listed properties can only be set. `record` is given each one's path and value. */
export function settable(record, shape, path = "") {
  const object = {};
  for (const [name, kind] of Object.entries(shape)) {
    if (!Array.isArray(kind) && typeof kind === "object") {
      object[name] = settable(record, kind, `${path}${name}.`);
      continue;
    }
    Object.defineProperty(object, name, {
      set(value) {
        const isAllowed = Array.isArray(kind) ? kind.includes(value) : kind(value);
        if (!isAllowed) throw new Refusal("InvalidArgument", `${path}${name} cannot be ${JSON.stringify(value)}.`);
        record(path + name, value);
      },
    });
  }
  return object;
}

export const BOOLEAN = [true, false];
const COLOR = (value) => /^#[0-9a-f]{6}$/i.test(value);
const between = (least, most) => (value) => value >= least && value <= most;
const FORMAT = {
  ColumnWidth: between(0, 1_342),
  HorizontalAlignment: ["Left", "Center", "Right"],
  WrapText: BOOLEAN,
  Font: { Bold: BOOLEAN, Italic: BOOLEAN, Size: between(1, 409), Color: COLOR },
  Fill: { Color: COLOR },
};

/** Excel.Range, with its members named as office.js sends them. */
export class Range {
  constructor(host, area) {
    const { row, column, rows, columns } = area;
    const isOnSheet =
      row >= 0 && column >= 0 && rows > 0 && columns > 0 && row + rows <= 1_048_576 && column + columns <= 16_384;
    if (!isOnSheet || ![row, column, rows, columns].every(Number.isInteger)) {
      throw new Refusal("InvalidArgument", `No range starts at ${row}, ${column} with ${rows} x ${columns} cells.`);
    }
    Object.assign(this, { host, area, RowIndex: row, ColumnIndex: column, RowCount: rows, ColumnCount: columns });
  }

  near(span) {
    return span && new Range(this.host, { ...this.area, ...span });
  }

  get Address() {
    return addressOf(this.area);
  }

  get Values() {
    if (this.RowCount * this.ColumnCount > MOST_CELLS_READ || this.host.beforeRead(this.area) === "null") return null;
    return this.host.read(this.area).map((row) => row.map(shown));
  }

  /** Below ExcelApi 1.20, a write by an add-in leaves nothing to undo. */
  beforeWrite() {
    checkUnprotected(this.area.sheet);
    this.host.book.undos = [];
  }

  set Values(entries) {
    this.beforeWrite();
    const { sheet, row, column } = this.area;
    const entryAt = this.spread(entries);
    const formatAt = sheet.numberFormats.some((span) => overlap(span, this.area))
      ? (i, j) => sheet.numberFormatAt(row + i, column + j)
      : () => "General";
    try {
      this.host.book.put(this.area, (i, j) => typed(entryAt(i, j), entryAt(i, j) !== null && formatAt(i, j)));
    } catch (error) {
      throw error instanceof SyntaxError ? new Refusal("InvalidArgument", error.message) : error;
    }
  }

  get Formulas() {
    const { sheet, row, column, rows, columns } = this.area;
    return gridOf(rows, columns, (i, j) => {
      const cell = sheet.cells[row + i]?.[column + j];
      return cell instanceof Formula ? cell.text : shown(cell);
    });
  }

  set Formulas(entries) {
    this.Values = entries;
  }

  get NumberFormat() {
    const { sheet, row, column, rows, columns } = this.area;
    return gridOf(rows, columns, (i, j) => sheet.numberFormatAt(row + i, column + j));
  }

  set NumberFormat(formats) {
    this.beforeWrite();
    const formatAt = this.spread(formats);
    const isOne = formats.length === 1 && formats[0].length === 1;
    this.area.sheet.numberFormats.push({ ...this.area, format: isOne ? formatAt(0, 0) : formats });
  }

  /** One entry stands for every cell. Any other grid must fit the range. */
  spread(entries) {
    if (entries.length === 1 && entries[0].length === 1) return () => entries[0][0];
    this._ValidateArraySize(entries.length, entries[0]?.length);
    if (entries.some((row) => row.length !== this.ColumnCount))
      throw new Refusal("InvalidArgument", "The rows are uneven.");
    return (i, j) => entries[i][j];
  }

  get Format() {
    const record = (property, value) => this.area.sheet.formats.push({ address: this.Address, property, value });
    const Borders = { GetItem: (edge) => settable(record, { Style: ["Continuous"] }, `Borders.${edge}.`) };
    return Object.assign(settable(record, FORMAT), { Borders });
  }

  GetCell(row, column) {
    return this.near({ row: this.RowIndex + row, column: this.ColumnIndex + column, rows: 1, columns: 1 });
  }

  GetLastCell() {
    return this.GetCell(this.RowCount - 1, this.ColumnCount - 1);
  }

  GetUsedRangeOrNullObject() {
    this.host.recalculate();
    return this.near(this.area.sheet.usedArea(this.area));
  }

  GetSpillingToRangeOrNullObject() {
    if (this.RowCount * this.ColumnCount > 1) throw new Refusal("InvalidArgument", "Only one cell can spill.");
    this.host.recalculate();
    const { sheet, row, column } = this.area;
    return sheet.spills.has(sheet.cells[row]?.[column]) ? this.near(sheet.cells[row][column].extent) : null;
  }

  GetSurroundingRegion() {
    this.host.recalculate();
    let region = { ...this.area, rows: 1, columns: 1 };
    const [{ sheet }, isFilled] = [
      this.area,
      (span) =>
        this.host
          .read({ sheet, ...span })
          .flat()
          .some((value) => value !== null),
    ];
    for (let before; before !== region;) {
      const { row, column, rows, columns } = (before = region);
      const across = { column: Math.max(0, column - 1), columns: columns + (column > 0 ? 2 : 1), rows: 1 };
      const down = { row: Math.max(0, row - 1), rows: rows + (row > 0 ? 2 : 1), columns: 1 };
      let below = 0;
      while (isFilled({ ...across, row: row + rows + below })) below++;
      if (below > 0) region = { ...region, rows: rows + below };
      else if (row > 0 && isFilled({ ...across, row: row - 1 })) region = { ...region, row: row - 1, rows: rows + 1 };
      else if (isFilled({ ...down, column: column + columns })) region = { ...region, columns: columns + 1 };
      else if (column > 0 && isFilled({ ...down, column: column - 1 }))
        region = { ...region, column: column - 1, columns: columns + 1 };
    }
    return this.near(region);
  }

  Select() {
    this.host.select(this.area);
  }

  // office.js calls the rest by itself, to split a large write.

  _ValidateArraySize(rows, columns) {
    if (rows === this.RowCount && columns === this.ColumnCount) return;
    throw new Refusal("InvalidArgument", `${rows} x ${columns} entries do not fit ${this.Address}.`);
  }

  GetRow(row) {
    return this.near({ row: this.RowIndex + row, rows: 1 });
  }

  GetBoundingRect({ area }) {
    const [row, column] = [Math.min(this.RowIndex, area.row), Math.min(this.ColumnIndex, area.column)];
    const rows = Math.max(this.RowIndex + this.RowCount, area.row + area.rows) - row;
    const columns = Math.max(this.ColumnIndex + this.ColumnCount, area.column + area.columns) - column;
    return this.near({ row, column, rows, columns });
  }
}
