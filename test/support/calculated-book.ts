import "./univer-in-jest";
import { LiveBook } from "../../src/playground/calculation/book";
import { nativeFunctions } from "../../src/playground/calculation/functions";
import { mapSpan, plainCell } from "../../src/playground/calculation/values";
import { parseArea } from "../../src/workbook/address";

const NATIVE = nativeFunctions();

/** The playground's calculation without its page: sheets S and T, whose cells are given by address. */
export class CalculatedBook {
  entries = new Map();
  outline = { sheets: ["S", "T"].map((name) => ({ id: name, name })), names: [] };

  announced = [];

  constructor(functions = [], stopped = []) {
    this.book = new LiveBook(new Map([...NATIVE, ...functions]), {
      stopped,
      announce: (formula) => this.announced.push(formula),
    });
  }

  /** Enters values, formulas as text, or null to clear. An address without a sheet is on S. */
  set(cells = {}) {
    const rows = new Map();
    for (const [address, cell] of Object.entries(cells)) {
      const { sheet, row, column } = parseArea(address, "S");
      const key = `${sheet} ${row}`;
      const line = this.entries.get(key) ?? [];
      line[column] = cell ?? undefined;
      this.entries.set(key, line);
      const isFormula = (entry) => typeof entry === "string" && entry.startsWith("=");
      const only = (wanted) => line.map((entry) => (isFormula(entry) === wanted ? entry : undefined));
      rows.set(key, { sheet, row, constants: only(false), formulas: only(true) });
    }
    return this.book.update(this.outline, rows.values());
  }

  /** As `values`, but an error keeps its note. */
  results(address) {
    const area = parseArea(address, "S");
    const sheet = this.book.sheetNamed(area.sheet);
    return mapSpan(area, (row, column) => sheet.valueAt(row, column));
  }

  values(address) {
    return this.results(address).map((row) => row.map(plainCell));
  }
}
export { addInFunctions } from "../../src/playground/calculation/functions/add-in";
