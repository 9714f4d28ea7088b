import { addressOf, Formula, overlap, sameName } from "./book";
import { parseFormula } from "./parse-formula";
import { ORDINARY_FUNCTIONS } from "./ordinary-functions";
import {
  asGrid,
  CellError,
  compare,
  COMPARISONS,
  eachCell,
  gridOf,
  guarded,
  toBoolean,
  toNumber,
  toText,
} from "./values";

/** Thrown by whatever waits for one of the add-in's functions. */
export const BUSY = Symbol("busy");

const arithmetic = (compute) => eachCell((a, b) => compute(toNumber(a), toNumber(b)));
const OPERATORS = {
  "+": arithmetic((a, b) => a + b),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => (b === 0 ? new CellError("#DIV/0!") : a / b)),
  "^": arithmetic((a, b) => a ** b),
  "&": eachCell((a, b) => toText(a) + toText(b)),
  ...Object.fromEntries(
    Object.entries(COMPARISONS).map(([sign, holds]) => [sign, eachCell((a, b) => holds(compare(a, b)))]),
  ),
};

const stateOf = ({ text, stamp, isBusy, grid }) => `${text} ${stamp} ${isBusy} ${grid[0][0]?.code}`;

/**
 * Works out every formula again after any change. Each carries a stamp, the time of the last change to anything that it
 * depends on. As in Excel, one of the add-in's functions is called again when that moves, even if its arguments did not.
 */
export class Calculation {
  pass = 0;
  calculatedAt = -1;
  /** The formulas being worked out, innermost last. */
  stack = [];
  unknownFunctions = new Set();
  /** As on some hosts, a cell that waits for the add-in shows its last value, and not #BUSY!. */
  keepsOldValues = false;

  constructor(book, addIn, extraFunctions) {
    Object.assign(this, { book, addIn, functions: { ...ORDINARY_FUNCTIONS, ...extraFunctions } });
  }

  recalculate() {
    if (this.calculatedAt === this.book.clock) return;
    this.calculatedAt = this.book.clock;
    // A spill that moves changes what other formulas see, so go round until none does.
    for (let round = 0; round === 0 || this.hasSpillMoved; round++) {
      if (round > 100) throw new Error("The spills never settle.");
      this.pass++;
      this.hasSpillMoved = false;
      this.circular = undefined;
      this.addIn.beginPass();
      for (const sheet of this.book.sheets) for (const formula of sheet.formulas) this.update(formula);
    }
    this.addIn.endPass();
    for (const sheet of this.book.sheets) {
      const moved = [...sheet.formulas].filter((formula) => formula.reported !== (formula.reported = stateOf(formula)));
      if (moved.length > 0) this.book.events.push({ type: "calculated", area: moved[0].extent });
    }
    if (this.circular) throw new Error(`There is a circular reference at ${addressOf(this.circular.extent)}.`);
  }

  update(formula) {
    if (formula.pass === this.pass) return;
    Object.assign(formula, { pass: this.pass, stamp: 0, isBusy: false });
    this.stack.push(formula);
    try {
      const grid = formula.isUnrecognised ? [[new CellError("#NAME?")]] : this.gridOf(formula.tree, new Map());
      this.place(
        formula,
        grid.map((row) => row.map((value) => value ?? 0)),
      );
    } catch (error) {
      if (error !== BUSY) throw error;
      formula.isBusy = true;
    } finally {
      this.stack.pop();
    }
  }

  place(formula, result) {
    const { sheet, row, column } = formula;
    const wanted = { sheet, row, column, rows: result.length, columns: result[0].length };
    const isFilled = (i, j) => i + j > 0 && (sheet.cells[row + i]?.[column + j] ?? null) !== null;
    const isBlocked =
      wanted.rows * wanted.columns > 1 &&
      (row + wanted.rows > 1_048_576 ||
        result.some((cells, i) => cells.some((_, j) => isFilled(i, j))) ||
        [...sheet.spills].some((other) => other !== formula && overlap(other.extent, wanted)));
    formula.grid = isBlocked ? [[new CellError("#SPILL!")]] : result;
    const extent = isBlocked ? { ...wanted, rows: 1, columns: 1 } : wanted;
    this.hasSpillMoved ||= extent.rows !== formula.extent.rows || extent.columns !== formula.extent.columns;
    formula.extent = extent;
    sheet.spills[extent.rows * extent.columns > 1 ? "add" : "delete"](formula);
  }

  /** An area's values. Outside a formula, a cell that is waiting reads as #BUSY!. */
  read(area) {
    const { sheet } = area;
    const reader = this.stack.at(-1);
    const resultAt = (formula, row, column) => {
      if (reader) this.dependOn(formula);
      return formula.isBusy && !(this.keepsOldValues && formula.grid[0][0] !== null)
        ? new CellError("#BUSY!")
        : (formula.grid[row - formula.row]?.[column - formula.column] ?? null);
    };
    const grid = gridOf(area.rows, area.columns, (i, j) => {
      const cell = sheet.cells[area.row + i]?.[area.column + j] ?? null;
      return cell instanceof Formula ? resultAt(cell, cell.row, cell.column) : cell;
    });
    for (const formula of [...sheet.spills].filter(({ extent }) => overlap(extent, area))) {
      const { row, column, rows, columns } = formula.extent;
      for (let i = Math.max(row, area.row); i < Math.min(row + rows, area.row + area.rows); i++) {
        for (let j = Math.max(column, area.column); j < Math.min(column + columns, area.column + area.columns); j++) {
          grid[i - area.row][j - area.column] ??= resultAt(formula, i, j);
        }
      }
    }
    if (reader) this.touch(sheet.edits.findLast((edit) => overlap(edit, area))?.stamp ?? 0);
    return grid;
  }

  touch(stamp) {
    const reader = this.stack.at(-1);
    if (stamp > reader.stamp) reader.stamp = stamp;
  }

  dependOn(formula) {
    if (this.stack.includes(formula)) this.circular = formula;
    this.update(formula);
    if (formula.isBusy) throw BUSY;
    this.touch(formula.stamp);
  }

  gridOf(node, locals) {
    return asGrid(guarded(() => this.valueOf(node, locals)));
  }

  valueOf(node, locals) {
    if ("value" in node) return node.value;
    if (node.sign) return OPERATORS[node.sign](this.gridOf(node.left, locals), this.gridOf(node.right, locals));
    const formula = this.stack.at(-1);
    if (node.reference) {
      const local = locals.get(node.reference.name?.toLowerCase());
      if (local) return local;
      const item = this.nameOf(node.reference, formula.sheet);
      this.touch(item?.stamp || 0);
      if (item?.formula) return this.gridOf(parseFormula(item.formula), new Map());
      const area = this.areaOf(node.reference, formula.sheet);
      // A whole column is read only as far as the sheet goes.
      const rows = area.rows < 1_048_576 ? area.rows : Math.max(1, area.sheet.cells.length);
      return Object.assign(this.read({ ...area, rows }), { area });
    }
    if (node.call === "LET") {
      const inner = new Map(locals);
      for (let k = 0; k + 1 < node.args.length; k += 2) {
        inner.set(node.args[k].reference.name.toLowerCase(), this.gridOf(node.args[k + 1], inner));
      }
      return this.gridOf(node.args.at(-1), inner);
    }
    const test = node.call === "IF" && this.gridOf(node.args[0], locals);
    if (test && test.flat().length === 1) {
      // Only the branch that is taken is worked out.
      const branch = node.args[toBoolean(test[0][0]) ? 1 : 2];
      return branch ? this.gridOf(branch, locals) : branch === null ? 0 : false;
    }
    if (node.call === "OFFSET")
      return this.offset(...node.args.map((argument) => argument && this.gridOf(argument, locals)));
    const args = node.args.map((argument) => argument && this.gridOf(argument, locals));
    if (this.functions[node.call]) return this.functions[node.call].apply(formula, args);
    if (!this.addIn.has(node.call)) {
      if (!node.call.startsWith("_XLDUDF_")) this.unknownFunctions.add(node.call);
      return new CellError("#NAME?");
    }
    const { result, stamp } = this.addIn.call(formula, node, args);
    if (!result) throw BUSY;
    this.touch(stamp);
    return result;
  }

  offset({ area }, ...numbers) {
    if (!area) throw new CellError("#VALUE!");
    const [down = 0, across = 0, rows = area.rows, columns = area.columns] = numbers.map((grid) =>
      grid ? Math.trunc(toNumber(grid[0][0])) : undefined,
    );
    const moved = { ...area, row: area.row + down, column: area.column + across, rows, columns };
    if (Math.min(moved.row, moved.column, rows - 1, columns - 1) < 0) throw new CellError("#REF!");
    return Object.assign(this.read(moved), { area: moved });
  }

  nameOf({ sheet, name }, home) {
    const scope = sheet === undefined ? home : this.book.findSheet(sheet);
    return name && (this.book.findName(name, scope) ?? this.book.findName(name));
  }

  /** Where a reference points. Throws a CellError if nowhere. */
  areaOf({ sheet: sheetName, span, name, columns, spill }, home) {
    const sheet = sheetName === undefined ? home : this.book.findSheet(sheetName);
    if (!sheet) throw new CellError("#REF!");
    const area = span ? { sheet, ...span } : this.namedArea(name, columns, sheet);
    if (!spill) return area;
    const anchor = area.sheet.cells[area.row]?.[area.column];
    if (!(anchor instanceof Formula)) throw new CellError("#REF!");
    if (this.stack.length > 0) this.dependOn(anchor);
    return anchor.extent;
  }

  namedArea(name, columns = "", sheet) {
    const item = this.book.findName(name, sheet) ?? this.book.findName(name) ?? this.book.findTable(name);
    if (!item?.area) throw new CellError(item ? "#REF!" : "#NAME?");
    const { area, hasTotals } = item;
    if (hasTotals === undefined) return area;
    const parts = [...columns.matchAll(/\[([^[\]]+)\]/g)].map(([, part]) => part);
    const [headings] = this.read({ ...area, rows: 1 });
    const picked = parts
      .filter((part) => part[0] !== "#")
      .map((part) => headings.findIndex((text) => sameName(text, part)));
    if (picked.includes(-1)) throw new CellError("#REF!");
    const rows = parts.includes("#All") ? area : { ...area, row: area.row + 1, rows: area.rows - 1 - hasTotals };
    return picked.length === 0
      ? rows
      : { ...rows, column: area.column + picked[0], columns: picked.at(-1) - picked[0] + 1 };
  }
}
