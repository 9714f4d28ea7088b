import { type Block, unpack } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { counted } from "../../cells/limits";
import { InputError } from "../../engine/errors";
import { SIGNATURES, TABLE_BUILDERS, type TableBuilderName } from "../../formulas/signatures";

// Handles are saved in workbooks, so version 1 must be read for good. docs/large-tables.md gives the format.

/** A range on a sheet, as it was when its content had this hash. */
export interface SourceTable {
  readonly hash: string;
  readonly reference: string;
}

/** The recipe of a table that one of our functions built. */
export interface DerivedTable {
  readonly make: TableBuilderName;
  readonly from: readonly (Table | Cell[][] | null)[];
}

export type Table = SourceTable | DerivedTable;

const VERSION = "1";
const HANDLE = /^comeasure:(\d+):(.*)$/s;
const HASH = /^[0-9a-f]{16}$/;
/** The most text that a cell holds. */
const LONGEST_HANDLE = 32_767;

export function isTable(argument: Block | Table | Cell[][] | null): argument is Table {
  return argument !== null && ("hash" in argument || "make" in argument);
}

export function formatHandle(table: Table): string {
  const body = "hash" in table ? `${table.hash}:${table.reference}` : `${table.make}:${JSON.stringify(table.from)}`;
  return `comeasure:${VERSION}:${body}`;
}

/** Null if the text is no handle. Throws if it is one that we cannot read. */
export function parseHandle(text: string, argument: string): Table | null {
  const [, version, body] = HANDLE.exec(text) ?? [];
  if (version === undefined) return null;
  if (version !== VERSION) {
    throw new InputError(`${argument}: this handle was made by a newer Comeasure. Update the add-in.`);
  }
  const [, head = "", rest = ""] = /^(\w+):(.+)$/s.exec(body) ?? [];
  const table = HASH.test(head) ? { hash: head, reference: rest } : { make: head, from: parseJson(rest) };
  if (isWellFormed(table)) return table;
  throw new InputError(`${argument}: this handle is damaged. Refer to the cell that holds the SCENARIOTABLE formula.`);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isWellFormed(value: unknown): value is Table {
  const { hash, reference, make, from } = value as Record<string, unknown>;
  if (hash !== undefined) return typeof hash === "string" && HASH.test(hash) && typeof reference === "string";
  const isArgument = (item: unknown): boolean =>
    item === null || (Array.isArray(item) ? item.every(Array.isArray) : isWellFormed(item));
  return TABLE_BUILDERS.includes(make as TableBuilderName) && Array.isArray(from) && from.every(isArgument);
}

/** The recipe for a call. Arguments that are not handles are written into it, so they must be small. */
export function derivedTable(make: TableBuilderName, args: readonly (Block | Table | null)[]): DerivedTable {
  const sizes = args.map((argument) => (argument === null || isTable(argument) ? 0 : argument.values.length));
  const largest = Math.max(...sizes);
  if (largest < LONGEST_HANDLE) {
    const from = args.map((argument) => (argument === null || isTable(argument) ? argument : unpack(argument)));
    while (from.at(-1) === null) from.pop();
    if (formatHandle({ make, from }).length <= LONGEST_HANDLE) return { make, from };
  }
  throw new InputError(
    `${SIGNATURES[make][sizes.indexOf(largest)]}: its ${counted(largest)} cells do not fit in the handle that ${make} returns. Pass this range through SCENARIOTABLE too.`,
  );
}

/** The ranges that a table rests on. */
export function sourcesOf(table: Table): SourceTable[] {
  return "hash" in table ? [table] : table.from.filter(isTable).flatMap(sourcesOf);
}
