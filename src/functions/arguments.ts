import { asRows, type Block, BlockPacker } from "../cells/block";
import { type Cell, toCell } from "../cells/cell";
import { checkTableSize } from "../cells/limits";
import { readCellNumber } from "../cells/values";
import type { Size } from "../formulas/definition";
import { breathe } from "./breathe";
import type { Caller } from "./caller";
import { type HeldTable, parseHandle } from "./handles/handle";

type Rows = readonly ArrayLike<unknown>[];

/** An argument that is there: the table behind a handle, or its cells as the host passed them. */
export type Given = { readonly name: string } & (
  { readonly table: HeldTable; readonly rows?: undefined } | { readonly rows: Rows; readonly table?: undefined }
);

const SLICE_CELLS = 200_000;

/** An argument's one cell: null if it is blank or omitted, and undefined if there are several. */
export function loneCell(argument: unknown): Cell | undefined {
  const rows = asRows(argument) ?? [[null]];
  return rows.length === 1 && rows[0].length === 1 ? toCell(rows[0][0]) : undefined;
}

/** Tells handles from cells, and refuses what is past the limits. It does not look through the cells. */
export function asGiven(name: string, argument: unknown): Given | null {
  const rows = asRows(argument);
  if (!rows) return null;
  const cell = loneCell(rows);
  const table = typeof cell === "string" && parseHandle(cell, name);
  if (table) return { name, table };
  checkTableSize(name, rows.length, widthOf(rows));
  return { name, rows };
}

const widthOf = (rows: Rows): number => rows[0]?.length ?? 0;

export function sizeOf(argument: Given | null): Size {
  const rows = argument?.rows ?? [];
  const value = readCellNumber(loneCell(rows) ?? null, null, "");
  return { rows: rows.length, columns: widthOf(rows), value: typeof value === "number" ? value : 0 };
}

export async function packInSlices(rows: Rows, { signal, onProgress }: Caller): Promise<Block> {
  const packer = new BlockPacker(rows.length, widthOf(rows));
  const step = Math.ceil(SLICE_CELLS / (widthOf(rows) || 1));
  for (let from = 0; from < rows.length; from += step) {
    await breathe(signal);
    const to = Math.min(from + step, rows.length);
    packer.add(rows, from, to);
    if (rows.length > step) onProgress?.(to / rows.length);
  }
  return packer.finish();
}
