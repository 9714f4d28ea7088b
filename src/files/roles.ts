import type { Cell } from "../cells/cell";
import { type ColumnRole, roleOfHeading } from "../cells/headings";
import { readNumber } from "../cells/text-number";
import { sumOf } from "../engine/numerics/sum";
import { kindOf } from "./cell-kind";
import { isOasisHeader } from "./oasis";

const COUNTED = "sim|simulation|trial|iter|iteration|scen|scenario|sample|event|year|period|run|path|row|draw";
/** Wider than the worksheet's guard, because a proposal is shown to the user and can be changed. */
const LIKELY: readonly (readonly [ColumnRole, RegExp])[] = [
  ["identifier", new RegExp(`^(?:${COUNTED})? ?(?:no|nr|num|number|index|idx|name|#)?$| (?:id|date)$|^unnamed: 0$`)],
  ["identifier", /^(?:month|day|quarter|time|timestamp|seed|rank|jahr|datum|szenario|année|scénario|año|fecha)$/],
  ["total", /^(?:grand total|totals|total loss(?:es)?|gesamt|summe|somme|totale|totaal)$/],
  ["probability", /^(?:(?:scenario|period|sample|event) ?)?(?:probs?|probability|probabilities|weights?)$/],
];
const PROBABLY = /^(?:p|pr|w|likelihood|chance|wahrscheinlichkeit|probabilit[éà]|probabilidad)$/i;
/** Fewer rows than this may follow a pattern by chance. */
const TELLING_ROWS = 10;
const ROUNDING = 1e-3;

function roleByHeading(heading: string): ColumnRole {
  const bare = heading.replace(/\s*[([].*$/, "").trim();
  // NO is Norway.
  if (bare === "" || bare === "NO" || /to[ _]?date$/i.test(bare)) return "unit";
  const words = bare
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/[\s_.-]+/g, " ")
    .trim()
    .toLowerCase();
  return LIKELY.find(([, pattern]) => pattern.test(words))?.[0] ?? roleOfHeading(bare);
}

export function numberIn(cell: Cell): number {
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
    if (!(Math.abs(gap) <= ROUNDING * terms.reduce((size, term) => size + Math.abs(term), 0))) return false;
    // Beside one dominant unit, a near copy of it would pass for the sum.
    if (terms.filter((term) => Math.abs(term) > 10 * ROUNDING * Math.abs(value)).length > 1) telling++;
  }
  return telling >= TELLING_ROWS;
}

/** Each column's role, from its heading (`""` for none) and the first rows of data. */
export function rolesOf(headings: readonly string[], sample: readonly (readonly Cell[])[]): ColumnRole[] {
  if (isOasisHeader(headings)) return headings.map((heading) => (/^loss$/i.test(heading) ? "unit" : "identifier"));
  const rows = sample.filter((row) => row.some((cell) => cell !== null));
  const columns = headings.map((_, j) => rows.map((row) => row[j] ?? null));
  const values = columns.map((cells) => cells.map(numberIn));
  const roles = headings.map((heading, j) => (holdsLabels(columns[j]) ? "identifier" : roleByHeading(heading)));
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
