import { type Block, unpack } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { counted } from "../../cells/limits";
import { faultAt } from "../../engine/errors";
import { fn, say } from "../../engine/faults";
import { type FormulaName, FUNCTION_FACTS, SIGNATURES } from "../../formulas/signatures";

// Handles are saved in workbooks, so version 1 must be read for good. docs/large-tables.md gives the format.

/** A range on a sheet, as it was when its content had this hash. */
export interface SourceTable {
  readonly hash: string;
  readonly reference: string;
}

/** The recipe of a table that one of our functions built. */
export interface DerivedTable {
  readonly make: FormulaName;
  readonly from: readonly (HeldTable | Cell[][] | null)[];
}

export type HeldTable = SourceTable | DerivedTable;

const VERSION = "1";
const HANDLE = /^comeasure:(\d+):(.*)$/s;
const HASH = /^[0-9a-f]{16}$/;
/** The most text that a cell holds. */
const LONGEST_HANDLE = 32_767;

export function isTable(argument: Block | HeldTable | Cell[][] | null): argument is HeldTable {
  return argument !== null && ("hash" in argument || "make" in argument);
}

export function formatHandle(table: HeldTable): string {
  const body = "hash" in table ? `${table.hash}:${table.reference}` : `${table.make}:${JSON.stringify(table.from)}`;
  return `comeasure:${VERSION}:${body}`;
}

/** Null if the text is no handle. Throws if it is one that we cannot read. */
export function parseHandle(text: string, argument: string): HeldTable | null {
  const [, version, body] = HANDLE.exec(text) ?? [];
  if (version === undefined) return null;
  if (version !== VERSION) {
    throw faultAt(argument, "this handle was made by a newer Comeasure.", "Update the add-in.");
  }
  const [, head = "", rest = ""] = /^(\w+):(.+)$/s.exec(body) ?? [];
  const table = HASH.test(head) ? { hash: head, reference: rest } : { make: head, from: parseJson(rest) };
  if (isWellFormed(table)) return table;
  throw faultAt(
    argument,
    "this handle is damaged.",
    say`Refer to the cell that holds the ${fn("SCENARIOTABLE")} formula.`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isWellFormed(value: unknown): value is HeldTable {
  const { hash, reference, make, from } = value as Record<string, unknown>;
  if (hash !== undefined) return typeof hash === "string" && HASH.test(hash) && typeof reference === "string";
  const isArgument = (item: unknown): boolean =>
    item === null || (Array.isArray(item) ? item.every(Array.isArray) : isWellFormed(item));
  return FUNCTION_FACTS[make as FormulaName]?.returns === "table" && Array.isArray(from) && from.every(isArgument);
}

/** The recipe for a call. Arguments that are not handles are written into it, so they must be small. */
export function derivedTable(make: FormulaName, args: readonly (Block | HeldTable | null)[]): DerivedTable {
  const sizes = args.map((argument) => (argument === null || isTable(argument) ? 0 : argument.values.length));
  const largest = Math.max(...sizes);
  if (largest < LONGEST_HANDLE) {
    const from = args.map((argument) => (argument === null || isTable(argument) ? argument : unpack(argument)));
    while (from.at(-1) === null) from.pop();
    if (formatHandle({ make, from }).length <= LONGEST_HANDLE) return { make, from };
  }
  throw faultAt(
    SIGNATURES[make][sizes.indexOf(largest)],
    `its ${counted(largest)} cells do not fit in the handle that ${make} returns.`,
    say`Pass this range through ${fn("SCENARIOTABLE")} too.`,
  );
}

/** The ranges that a table rests on. */
export function sourcesOf(table: HeldTable): SourceTable[] {
  return "hash" in table ? [table] : table.from.filter(isTable).flatMap(sourcesOf);
}
