import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import normalCdf from "@stdlib/stats-base-dists-normal-cdf";
import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import { CellError, compare, COMPARISONS, eachCell, gridOf, isError, toBoolean, toNumber, typedNumber } from "./values";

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
const isSameKind = (a, b) => a !== null && !isError(a) && typeof a === typeof b;

/** A criterion such as 5, ">=2.5" or "Motor". */
function matcher(criterion) {
  if (isError(criterion)) throw criterion;
  const [, sign = "=", text] = typeof criterion === "string" ? /^(<>|<=|>=|<|>|=)?(.*)$/s.exec(criterion) : [];
  const target = text === undefined ? (criterion ?? 0) : Number.isNaN(typedNumber(text)) ? text : typedNumber(text);
  return (value) => (isSameKind(value, target) ? COMPARISONS[sign](compare(value, target)) : sign === "<>");
}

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
  AVERAGE: (...grids) => total(numbersIn(...grids)) / (numbersIn(...grids).length || fail("#DIV/0!")),
  MIN: extreme(Math.min),
  MAX: extreme(Math.max),
  LARGE(grid, ranks) {
    const sorted = numbersIn(grid).sort((a, b) => b - a);
    return numeric((rank) => sorted[Math.ceil(rank) - 1] ?? fail("#NUM!"))(ranks);
  },
  SUMPRODUCT(...grids) {
    if (grids.some((grid) => grid.length !== grids[0].length || grid[0].length !== grids[0][0].length)) fail("#VALUE!");
    const factor = (value) => (typeof value === "number" || isError(value) ? toNumber(value) : 0);
    return total(
      numbersIn(eachCell((...values) => values.reduce((product, value) => product * factor(value), 1))(...grids)),
    );
  },
  COUNTIF(range, criteria) {
    const cells = range.area ? range.flat() : fail("#VALUE!");
    return eachCell((criterion) => cells.filter(matcher(criterion)).length)(criteria);
  },
  SUMIF(range, criteria, summed = range) {
    const [cells, amounts] = range.area && summed.area ? [range.flat(), summed.flat()] : fail("#VALUE!");
    return eachCell((criterion) => {
      const matches = matcher(criterion);
      return total(numbersIn([amounts.filter((_, k) => matches(cells[k]))]));
    })(criteria);
  },

  ROWS: (grid) => grid.area?.rows ?? grid.length,
  COLUMNS: (grid) => grid.area?.columns ?? grid[0].length,
  TRANSPOSE: (grid) => gridOf(grid[0].length, grid.length, (i, j) => grid[j][i] ?? 0),
  INDEX(grid, rows, columns) {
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
  IFERROR(grid, fallback) {
    if (!grid.flat().some(isError)) return grid;
    return eachCell((value, other) => (isError(value) ? other : value))(grid, fallback);
  },
  EXACT: eachCell((a, b) => String(a ?? "") === String(b ?? "")),
  ISNUMBER: eachCell((value) => typeof value === "number"),
  ISERROR: eachCell(isError),
  AND: (...grids) => truths(grids).every(Boolean),
  OR: (...grids) => truths(grids).some(Boolean),
  NA: () => fail("#N/A"),
  // Given a range, N looks only at its first cell.
  N: (grid) =>
    eachCell((value) => (typeof value === "string" ? 0 : toNumber(value)))(grid.area ? [[grid[0][0]]] : grid),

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
