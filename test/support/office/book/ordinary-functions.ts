import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { format } from "numfmt";
import {
  CellError,
  compare,
  COMPARISONS,
  eachCell,
  gridOf,
  isError,
  toBoolean,
  toNumber,
  toText,
  typedNumber,
} from "./values";

const ERROR_CODES = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

const fail = (code) => {
  throw new CellError(code);
};
const cellsOf = (grids) => grids.filter(Boolean).flat(2);
const numbersIn = (...grids) =>
  cellsOf(grids).filter((value) => (isError(value) ? fail(value.code) : typeof value === "number"));
const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
const numeric = (compute) =>
  eachCell((...values) => compute(...values.map((value) => (value === undefined ? value : toNumber(value)))));
const extreme =
  (pick) =>
  (...grids) => {
    const numbers = numbersIn(...grids);
    return numbers.length === 0 ? 0 : numbers.reduce((a, b) => pick(a, b));
  };
const truths = (grids) =>
  cellsOf(grids)
    .filter((value) => value !== null && typeof value !== "string")
    .map(toBoolean);
const textual = (compute) => eachCell((...values) => compute(...values.map(toText)));
const count = (value, otherwise) => (value === undefined ? otherwise : Math.trunc(toNumber(value)));
const mean = (numbers) => total(numbers) / (numbers.length || fail("#DIV/0!"));
function covariance(x, y) {
  const [a, b] = [mean(x), mean(y)];
  return mean(x.map((value, k) => (value - a) * (y[k] - b)));
}
const variance = (...grids) => covariance(numbersIn(...grids), numbersIn(...grids));
const ranked = (direction) => (grid, ranks) => {
  const sorted = numbersIn(grid).sort((a, b) => direction * (a - b));
  return numeric((rank) => sorted[Math.ceil(rank) - 1] ?? fail("#NUM!"))(ranks);
};
const replacing = (isReplaced) => (grid, fallback) =>
  grid.flat().some(isReplaced) ? eachCell((value, other) => (isReplaced(value) ? other : value))(grid, fallback) : grid;
const finder = (fold) =>
  eachCell(
    (sought, text, from) => fold(toText(text)).indexOf(fold(toText(sought)), count(from, 1) - 1) + 1 || fail("#VALUE!"),
  );
const isNotAvailable = (value) => value?.code === "#N/A";
const isSameKind = (a, b) => a !== null && !isError(a) && typeof a === typeof b;

/** A criterion such as 5, ">=2.5" or "Motor". */
function matcher(criterion) {
  if (isError(criterion)) throw criterion;
  const [, sign = "=", text] = typeof criterion === "string" ? /^(<>|<=|>=|<|>|=)?(.*)$/s.exec(criterion) : [];
  const target = text === undefined ? (criterion ?? 0) : Number.isNaN(typedNumber(text)) ? text : typedNumber(text);
  return (value) => (isSameKind(value, target) ? COMPARISONS[sign](compare(value, target)) : sign === "<>");
}

/** A lost reference is one error, and no range. */
const unlessError = (grid) =>
  !grid.area && grid.flat().length === 1 && isError(grid[0][0]) ? fail(grid[0][0].code) : grid;

function index(grid, row, column) {
  // With one index, a single row is counted along.
  const [i, j] = column === undefined && grid.length === 1 ? [1, row] : [row, column ?? 0];
  if (i < 0 || j < 0) fail("#VALUE!");
  if (i > grid.length || j > grid[0].length) fail("#REF!");
  return (i ? [grid[i - 1]] : grid).map((line) => (j ? [line[j - 1]] : line));
}

/**
 * Excel's own functions, by name. Each takes a grid for every argument, or null for one that was skipped, and returns
 * a value or a grid. It may throw a CellError. A grid read from the sheet has its `area`, and `this` is the calling cell.
 */
export const ORDINARY_FUNCTIONS = {
  SUM: (...grids) => total(numbersIn(...grids)),
  COUNT: (...grids) => cellsOf(grids).filter((value) => typeof value === "number").length,
  COUNTA: (...grids) => cellsOf(grids).filter((value) => value !== null).length,
  AVERAGE: (...grids) => mean(numbersIn(...grids)),
  COUNTBLANK: (grid) => (grid.area ?? fail("#VALUE!")) && grid.flat().filter((value) => (value ?? "") === "").length,
  "VAR.P": variance,
  "STDEV.P": (...grids) => Math.sqrt(variance(...grids)),
  CORREL: (x, y) => covariance(numbersIn(x), numbersIn(y)) / (Math.sqrt(variance(x) * variance(y)) || fail("#DIV/0!")),
  MIN: extreme(Math.min),
  MAX: extreme(Math.max),
  LARGE: ranked(-1),
  SMALL: ranked(1),
  MMULT(a, b) {
    const factor = (value) => (typeof value === "number" || isError(value) ? toNumber(value) : fail("#VALUE!"));
    if (a[0].length !== b.length) fail("#VALUE!");
    return gridOf(a.length, b[0].length, (i, j) => total(a[i].map((value, k) => factor(value) * factor(b[k][j]))));
  },
  SUMPRODUCT(...grids) {
    if (grids.some((grid) => grid.length !== grids[0].length || grid[0].length !== grids[0][0].length)) fail("#VALUE!");
    const factor = (value) => (typeof value === "number" || isError(value) ? toNumber(value) : 0);
    return total(
      numbersIn(eachCell((...values) => values.reduce((product, value) => product * factor(value), 1))(...grids)),
    );
  },
  COUNTIF(range, criteria) {
    const cells = unlessError(range).area ? range.flat() : fail("#VALUE!");
    return eachCell((criterion) => cells.filter(matcher(criterion)).length)(criteria);
  },
  SUMIF(range, criteria, summed = range) {
    const [cells, amounts] = range.area && summed.area ? [range.flat(), summed.flat()] : fail("#VALUE!");
    return eachCell((criterion) => {
      const matches = matcher(criterion);
      return total(numbersIn([amounts.filter((_, k) => matches(cells[k]))]));
    })(criteria);
  },

  ROWS: (grid) => grid.area?.rows ?? unlessError(grid).length,
  COLUMNS: (grid) => grid.area?.columns ?? unlessError(grid)[0].length,
  ROW(grid?) {
    const { row, rows = 1 } = grid ? (unlessError(grid).area ?? fail("#VALUE!")) : this;
    return gridOf(rows, 1, (i) => row + i + 1);
  },
  COLUMN(grid?) {
    const { column, columns = 1 } = grid ? (unlessError(grid).area ?? fail("#VALUE!")) : this;
    return gridOf(1, columns, (_, j) => column + j + 1);
  },
  SEQUENCE(...grids) {
    const [rows = 1, columns = 1, start = 1, step = 1] = grids.map((grid) => (grid ? toNumber(grid[0][0]) : undefined));
    return rows < 1 || columns < 1 ? fail("#CALC!") : gridOf(rows, columns, (i, j) => start + step * (i * columns + j));
  },
  FILTER(grid, include, ifEmpty?) {
    const keeps = include.flat().map(toBoolean);
    if (!keeps.includes(true)) return ifEmpty ?? fail("#CALC!");
    if (include[0].length === 1 && keeps.length === grid.length) return grid.filter((_, i) => keeps[i]);
    if (include.length > 1 || keeps.length !== grid[0].length) fail("#VALUE!");
    return grid.map((row) => row.filter((_, j) => keeps[j]));
  },
  SORTBY: (rows, keys, order = [[1]]) =>
    [...rows.keys()].sort((a, b) => order[0][0] * compare(keys[a][0], keys[b][0])).map((i) => rows[i]),
  CHOOSE(place, ...choices) {
    if (place.flat().length === 1) return choices[count(place[0][0]) - 1] ?? fail("#VALUE!");
    return eachCell((k, ...values) =>
      count(k) in [null, ...values] && count(k) > 0 ? values[count(k) - 1] : fail("#VALUE!"),
    )(place, ...choices);
  },
  TRANSPOSE: (grid) => gridOf(grid[0].length, grid.length, (i, j) => grid[j][i] ?? 0),
  INDEX(grid, rows, columns) {
    unlessError(grid);
    const at = (row = 0, column) => index(grid, Math.trunc(row), column && Math.trunc(column));
    const parts = numeric(at)(rows, columns);
    const corner = (part) => (isError(part) ? part : part[0][0]);
    return parts.flat().length === 1 ? parts[0][0] : parts.map((row) => row.map(corner));
  },
  MATCH(sought, grid, type) {
    const cells = grid.length === 1 || grid[0].length === 1 ? grid.flat() : fail("#N/A");
    return eachCell((value, direction = 1) => {
      if (isError(value)) throw value;
      const orders = cells.map((cell) => (isSameKind(cell, value) ? compare(cell, value) : NaN));
      const place = direction === 0 ? orders.indexOf(0) : orders.findLastIndex((order) => order * direction <= 0);
      return place + 1 || fail("#N/A");
    })(sought, type);
  },

  IF(condition, ifTrue, ifFalse = [[false]]) {
    const [yes, no] = [ifTrue ?? [[0]], ifFalse ?? [[0]]];
    if (condition.flat().length === 1) return toBoolean(condition[0][0]) ? yes : no;
    return eachCell((test, a, b) => (toBoolean(test) ? a : b))(condition, yes, no);
  },
  IFS: eachCell(
    (...values) => values[values.findIndex((value, k) => k % 2 === 0 && toBoolean(value)) + 1 || fail("#N/A")],
  ),
  IFERROR: replacing(isError),
  IFNA: replacing(isNotAvailable),
  EXACT: textual((a, b) => a === b),
  "ERROR.TYPE": eachCell((value) => ERROR_CODES.indexOf(value?.code) + 1 || fail("#N/A")),
  ISBLANK: eachCell((value) => value === null),
  ISTEXT: eachCell((value) => typeof value === "string"),
  ISNA: eachCell(isNotAvailable),
  ISREF: (grid) => Boolean(grid.area),
  NOT: eachCell((value) => !toBoolean(value)),
  ISNUMBER: eachCell((value) => typeof value === "number"),
  ISERROR: eachCell(isError),
  AND: (...grids) => truths(grids).every(Boolean),
  OR: (...grids) => truths(grids).some(Boolean),
  NA: () => fail("#N/A"),
  // Given a range, N looks only at its first cell.
  N: (grid) =>
    eachCell((value) => (typeof value === "string" ? 0 : toNumber(value)))(grid.area ? [[grid[0][0]]] : grid),

  LEN: textual((text) => text.length),
  TRIM: textual((text) => text.replace(/ +/g, " ").replace(/^ | $/g, "")),
  LOWER: textual((text) => text.toLowerCase()),
  UPPER: textual((text) => text.toUpperCase()),
  SUBSTITUTE: textual((text, old, fresh) => (old ? text.replaceAll(old, () => fresh) : text)),
  LEFT: eachCell((text, length) => toText(text).slice(0, count(length, 1))),
  RIGHT: eachCell((text, length) => toText(text).slice(Math.max(0, toText(text).length - count(length, 1)))),
  MID: eachCell((text, from, length) => toText(text).substr(count(from) - 1, count(length))),
  FIND: finder((text) => text),
  SEARCH: finder((text) => text.toLowerCase()),
  CONCAT: (...grids) => cellsOf(grids).map(toText).join(""),
  TEXTJOIN: (separator, skipsEmpty, ...grids) =>
    cellsOf(grids)
      .map(toText)
      .filter((text) => text !== "" || !toBoolean(skipsEmpty[0][0]))
      .join(toText(separator[0][0])),
  TEXT: eachCell((value, pattern) => format(toText(pattern), typeof value === "string" ? value : toNumber(value))),
  VALUE: numeric((value) => value),
  T: eachCell((value) => (typeof value === "string" || isError(value) ? value : "")),

  PI: () => Math.PI,
  SIGN: numeric(Math.sign),
  INT: numeric(Math.floor),
  MOD: numeric((x, divisor) => (divisor === 0 ? fail("#DIV/0!") : x - divisor * Math.floor(x / divisor))),
  LOG10: numeric(Math.log10),
  ABS: numeric(Math.abs),
  SQRT: numeric(Math.sqrt),
  EXP: numeric(Math.exp),
  LN: numeric(Math.log),
  ROUND: numeric(
    (x, digits) => (Math.sign(x) * Math.round((Math.abs(x) * 10 ** digits).toPrecision(15))) / 10 ** digits,
  ),
  "NORM.S.DIST": numeric((z, cumulative) =>
    cumulative ? normalCdf(z, 0, 1) : Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI),
  ),
  "NORM.S.INV": numeric((p) => normalQuantile(p, 0, 1)),
  "BETA.DIST": numeric((x, a, b, cumulative) => {
    if (!cumulative) throw new Error("The test workbook has only the cumulative BETA.DIST.");
    return x < 0 || x > 1 ? fail("#NUM!") : betaCdf(x, a, b);
  }),
};
