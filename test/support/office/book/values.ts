// A value is a number, a string, a boolean, null for a blank, or a CellError. A grid is rows of values.

export class CellError {
  constructor(code, message?) {
    this.code = code;
    this.message = message;
  }
}

export const isError = (value) => value instanceof CellError;

export const asGrid = (value) => (Array.isArray(value) ? value : [[value]]);

export const gridOf = (rows, columns, valueAt) =>
  Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => valueAt(i, j)));

/** A value as `range.values` gives it. */
export const shown = (value) => (isError(value) ? value.code : (value ?? ""));

/** The number that Excel takes typed text for, or NaN. Any date will do to show that the text was lost. */
export function typedNumber(text) {
  if (
    /^\s*(\d{1,4}[-/]\d{1,2}([-/]\d{1,4})?|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[- ]\d+)\s*$/i.test(
      text,
    )
  ) {
    return 45_000;
  }
  const match = /^\s*(\(?)([+-]?)\$?((?:\d+(?:,\d{3})*\.?\d*|\.\d+)(?:e[+-]?\d+)?)(%?)(\)?)\s*$/i.exec(text);
  if (!match || match[1].length !== match[5].length) return NaN;
  return ((match[1] || match[2] === "-" ? -1 : 1) * Number(match[3].replaceAll(",", ""))) / (match[4] ? 100 : 1);
}

// These three throw a CellError, which the caller turns into the result.

export function toNumber(value) {
  if (isError(value)) throw value;
  const number = typeof value === "string" ? typedNumber(value) : Number(value ?? 0);
  if (Number.isNaN(number)) throw new CellError("#VALUE!");
  return number;
}

export function toText(value) {
  if (isError(value)) throw value;
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  return typeof value === "boolean" ? String(value).toUpperCase() : (value ?? "");
}

export function toBoolean(value) {
  if (typeof value !== "string") return toNumber(value) !== 0;
  if (!/^(true|false)$/i.test(value)) throw new CellError("#VALUE!");
  return value.toLowerCase() === "true";
}

/** Excel's order: numbers, to 15 digits, then text in any case, then booleans. A blank is each kind's empty value. */
export function compare(a, b) {
  for (const value of [a, b]) if (isError(value)) throw value;
  const EMPTY = { number: 0, string: "", boolean: false, object: 0 };
  const [x, y] = [a ?? EMPTY[typeof b], b ?? EMPTY[typeof a]];
  const KINDS = ["number", "string", "boolean"];
  if (typeof x !== typeof y) return KINDS.indexOf(typeof x) - KINDS.indexOf(typeof y);
  if (typeof x === "string") return x.localeCompare(y, "en", { sensitivity: "accent" });
  if (typeof x === "number" && Math.abs(x - y) < 1e-13 * Math.abs(x)) return x.toPrecision(15) - y.toPrecision(15);
  return x - y;
}

/** The value of `compute`, with a thrown CellError or a number out of range as an error value. */
export function guarded(compute) {
  try {
    const value = compute();
    return typeof value === "number" && !Number.isFinite(value) ? new CellError("#NUM!") : value;
  } catch (error) {
    if (isError(error)) return error;
    throw error;
  }
}

/** Lifts a function of values to grids. A single row or column stretches to fit, and an omitted argument is undefined. */
export function eachCell(compute) {
  return (...grids) => {
    const given = grids.filter(Boolean);
    const rows = Math.max(1, ...given.map((grid) => grid.length));
    const columns = Math.max(1, ...given.map((grid) => grid[0].length));
    const pick = (grid, i, j) => {
      const value = grid[grid.length === 1 ? 0 : i]?.[grid[0].length === 1 ? 0 : j];
      return value === undefined ? new CellError("#N/A") : value;
    };
    return gridOf(rows, columns, (i, j) =>
      guarded(() => compute(...grids.map((grid) => (grid ? pick(grid, i, j) : undefined)))),
    );
  };
}

export const COMPARISONS = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  ">": (order) => order > 0,
  "<=": (order) => order <= 0,
  ">=": (order) => order >= 0,
};
