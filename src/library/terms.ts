import { type Block, packRows } from "../cells/block";
import type { Cell } from "../cells/cell";
import { faultAt } from "../engine/errors";
import { numbersBlock } from "./arrays";

/** Objects as a table of terms, with a column for each key that any of them uses. Each key is its own heading. */
export function termsBlock(
  argument: string,
  terms: readonly object[],
  defaults: Readonly<Record<string, Cell>> = {},
): Block {
  if (!Array.isArray(terms) || terms.length === 0 || terms.some((term) => typeof term !== "object" || term === null)) {
    throw faultAt(argument, "give an array with an object for each.");
  }
  const rows = terms.map((term: object) => new Map(Object.entries(term).filter(([, value]) => value !== undefined)));
  const keys = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  const cellsOf = (row: Map<string, unknown>): unknown[] =>
    keys.map((key) => (row.has(key) ? termCell(key, row.get(key)) : defaults[key]));
  return packRows([keys, ...rows.map(cellsOf)]);
}

/** Limits on a mix, whose `weights` become a column for each unit. */
export function limitsBlock(argument: string, limits: readonly { weights: readonly number[] }[]): Block {
  const spread = [limits].flat().map(({ weights, ...rest }) => {
    const { values } = numbersBlock(argument, weights);
    return { ...Object.fromEntries(Array.from(values, (weight, unit) => [`Unit ${unit + 1}`, weight])), ...rest };
  });
  return termsBlock(argument, spread);
}

function termCell(key: string, value: unknown): unknown {
  if (value === Infinity) return "unlimited";
  const list = key === "covers" && typeof value === "number" ? [value] : value;
  if (!Array.isArray(list)) return value;
  // An array counts units from 0, and a sheet from 1. An empty list would read as all of them.
  if (key === "covers") return list.map((unit: number) => unit + 1).join("+") || "+";
  return list.join("; ");
}
