import { addressOf, Formula } from "./book";
import { CellError, gridOf, isError } from "./values";

// A saved book is `{ sheets: [{ name, cells, numberFormats }], names: { name: address }, hiddenNames, settings }`.
// In `cells`, a formula is its text, other text that starts with = is `{ text }`, and an error is `{ error }`.

/** A cell of a test or of a saved book, as `Book.put` takes it. */
export function entryOf(cell) {
  if (cell?.error) return new CellError(cell.error);
  if (typeof cell !== "string") return cell?.text ?? cell ?? null;
  return cell.startsWith("=") ? { formula: cell } : cell || null;
}

function savedCell(cell) {
  if (cell instanceof Formula) return cell.text;
  if (isError(cell)) return { error: cell.code };
  return cell?.startsWith?.("=") ? { text: cell } : (cell ?? null);
}

function saveSheet(sheet) {
  const cells = gridOf(sheet.cells.length, 1, (i) => Array.from(sheet.cells[i] ?? [], savedCell)).flat();
  const formats = sheet.numberFormats.map(({ row, column, rows, columns, format }) => ({
    row,
    column,
    rows,
    columns,
    format,
  }));
  return { name: sheet.name, cells, numberFormats: formats };
}

export function saveBook({ sheets, names, settings }) {
  const target = ({ area, formula }) => formula?.slice(1) ?? (area ? addressOf(area, true) : "#REF!");
  return {
    sheets: sheets.map(saveSheet),
    names: Object.fromEntries(names.map((item) => [item.name, target(item)])),
    hiddenNames: names.filter(({ isVisible }) => !isVisible).map(({ name }) => name),
    settings: Object.fromEntries(settings),
  };
}

/** Fills an empty book. */
export function restoreBook(book, { sheets, names = {}, hiddenNames = [], settings = {} }) {
  book.sheets = [];
  for (const { name, cells, numberFormats = [] } of sheets) {
    const sheet = Object.assign(book.addSheet(name), { numberFormats: [...numberFormats] });
    const columns = cells.reduce((most, row) => Math.max(most, row.length), 0);
    book.put({ sheet, row: 0, column: 0, rows: cells.length, columns }, (i, j) =>
      j < cells[i].length ? entryOf(cells[i][j]) : undefined,
    );
  }
  for (const [name, target] of Object.entries(names)) {
    book.defineName(name, `=${target}`).isVisible = !hiddenNames.includes(name);
  }
  book.settings = new Map(Object.entries(settings));
  book.selection = { ...book.selection, sheet: book.sheets[0] };
}
