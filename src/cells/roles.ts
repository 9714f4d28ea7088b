import type { Cell } from "./cell";
import { type ColumnRole, readHeading } from "./headings";
import { readNumber } from "./text-number";
import { sumOf } from "../engine/numerics/sum";
import { kindOf } from "./cell-kind";

const PROBABLY = /^(?:p|pr|w|likelihood|chance|wahrscheinlichkeit|probabilit[éà]|probabilidad)$/i;
/** Fewer rows than this may follow a pattern by chance. */
const TELLING_ROWS = 10;
const SUM_SLACK = 1e-3;

export function amountIn(cell: Cell): number {
  if (typeof cell === "boolean") return NaN;
  const value = typeof cell === "string" ? readNumber(cell) : (cell ?? 0);
  return typeof value === "number" ? value : NaN;
}

/** A column with even one amount in it stays a unit, so that its bad cells are reported and not passed over. */
function holdsLabels(cells: readonly Cell[]): boolean {
  const kinds = new Set(cells.map(kindOf));
  return kinds.has("label") && !kinds.has("number") && !kinds.has("unread amount");
}

function countsUp(values: readonly number[]): boolean {
  return Number.isInteger(values[0]) && values.every((value, i) => value === values[0] + i);
}

function areProbabilities(heading: string, values: readonly number[]): boolean {
  if (!values.every((value) => value >= 0 && value < 1)) return false;
  return PROBABLY.test(heading) || (values.length > 3 && Math.abs(sumOf(values) - 1) < 1e-6);
}

function isSumOf(values: readonly number[], parts: readonly (readonly number[])[]): boolean {
  let telling = 0;
  for (const [i, value] of values.entries()) {
    const terms = parts.map((part) => part[i]).filter((term) => term !== 0);
    const gap = terms.reduce((rest, term) => rest - term, value);
    if (!(Math.abs(gap) <= SUM_SLACK * terms.reduce((size, term) => size + Math.abs(term), 0))) return false;
    // Beside one dominant unit, a near copy of it would pass for the sum.
    if (terms.filter((term) => Math.abs(term) > 10 * SUM_SLACK * Math.abs(value)).length > 1) telling++;
  }
  return telling >= TELLING_ROWS;
}

/** Each column's role, from its heading (`""` for none) and the first rows of data. */
export function rolesOf(headings: readonly string[], sample: readonly (readonly Cell[])[]): ColumnRole[] {
  const rows = sample.filter((row) => row.some((cell) => cell !== null));
  const columns = headings.map((_, j) => rows.map((row) => row[j] ?? null));
  const values = columns.map((cells) => cells.map(amountIn));
  const roles = headings.map((heading, j) =>
    holdsLabels(columns[j]) ? "identifier" : (readHeading(heading)?.role ?? "unit"),
  );
  const units = (): number[] => roles.flatMap((role, j) => (role === "unit" ? [j] : []));

  const isIndex = headings[0] === "" && headings.some(Boolean);
  if (roles[0] === "unit" && units().length > 1 && rows.length >= (isIndex ? 1 : TELLING_ROWS)) {
    if (countsUp(values[0])) roles[0] = "identifier";
  }
  if (!roles.includes("probability") && units().length > 1) {
    const likely = units().filter((j) => areProbabilities(headings[j], values[j]));
    if (likely.length === 1) roles[likely[0]] = "probability";
  }
  if (!roles.includes("total")) {
    const candidates = units();
    const others = (j: number): number[][] => candidates.filter((k) => k !== j).map((k) => values[k]);
    const total = candidates.find((j) => isSumOf(values[j], others(j)));
    if (total !== undefined) roles[total] = "total";
  }
  return roles;
}

export function columnName(heading: string, column: number): string {
  return heading || `Unit ${column + 1}`;
}
