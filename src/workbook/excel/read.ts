import type { Cell } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import { areaAddress } from "../address";
import type { Area } from "../workbook";
import { codeOf, noSuchSheet, rangeAt, read } from "./run";

type Property = "values" | "formulas" | "numberFormat";

/** About 0.6 MB of numbers. The limit is 5 MB, but larger replies linger in memory until they outweigh the table. */
const SLICE_CELLS = 30_000;
/** A slice of one row that fails this often will not come. */
const MOST_TRIES = 3;

/** Reads an area from the top. A slice that fails, or comes back null or short, is asked for again at half the size. */
export async function* readSlices(area: Area, property: Property, signal?: AbortSignal): AsyncGenerator<Cell[][]> {
  const largest = Math.max(1, Math.floor(SLICE_CELLS / area.columns));
  let size = largest;
  let tries = 0;
  for (let done = 0; done < area.rows;) {
    signal?.throwIfAborted();
    const slice = { ...area, row: area.row + done, rows: Math.min(size, area.rows - done) };
    const cells = await readSlice(slice, property, signal);
    if (typeof cells !== "string") {
      yield cells;
      done += slice.rows;
      tries = 0;
      size = Math.min(largest, Math.ceil(size * 1.1));
    } else if (slice.rows > 1 || ++tries < MOST_TRIES) {
      size = Math.ceil(slice.rows / 2);
    } else {
      throw new InputError(
        `Excel could not read ${areaAddress(slice, false)} (${cells}). Try again when it has finished calculating.`,
      );
    }
  }
}

/** The cells, or the reason for a failure that may pass. */
async function readSlice(slice: Area, property: Property, signal?: AbortSignal): Promise<Cell[][] | string> {
  try {
    const cells = await read(async (context) => {
      const range = rangeAt(context, slice).load(property);
      await context.sync();
      return range[property] as Cell[][] | null;
    }, signal);
    const isWhole =
      cells?.length === slice.rows && cells.every((row) => row?.length === slice.columns && !row.includes(null));
    return isWhole ? cells : "cells were missing from its reply";
  } catch (error) {
    if (codeOf(error) === "ItemNotFound") throw noSuchSheet(slice.sheet);
    if (error instanceof InputError || signal?.aborted) throw error;
    return codeOf(error) ?? String(error);
  }
}

export async function readFormulas(area: Area): Promise<(string | null)[][]> {
  const rows: (string | null)[][] = [];
  const looksLikeFormula = (cell: Cell): cell is string => typeof cell === "string" && cell.startsWith("=");
  for await (const formulas of readSlices(area, "formulas")) {
    // Text such as "=1+1" reads as a formula too, but then its value is the same text.
    const values: Cell[][] = [];
    if (formulas.some((row) => row.some(looksLikeFormula))) {
      const slice = { ...area, row: area.row + rows.length, rows: formulas.length };
      for await (const part of readSlices(slice, "values")) for (const row of part) values.push(row);
    }
    formulas.forEach((row, i) =>
      rows.push(row.map((cell, j) => (looksLikeFormula(cell) && cell !== values[i][j] ? cell : null))),
    );
  }
  return rows;
}

export async function readNumberFormats(area: Area): Promise<string[][]> {
  const slices: Cell[][][] = [];
  for await (const slice of readSlices(area, "numberFormat")) slices.push(slice);
  return slices.flat() as string[][];
}
