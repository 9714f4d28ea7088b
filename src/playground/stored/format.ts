import type { IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { ICellData, IWorkbookData } from "@univerjs/presets";

// A book is stored as Univer's own data. It passes to the workers as JSON text, in blocks of rows.

export const BLOCK_ROWS = 64;
/** Univer's sheets end where we say, so each gets this many rows and columns beyond its content. */
export const SPARE = { rows: 1000, columns: 26 };
export const NAMES_RESOURCE = "SHEET_DEFINED_NAME_PLUGIN";
/** Univer's scope for a name that every sheet can use. */
export const WHOLE_BOOK = "AllDefaultWorkbook";

export type DefinedName = IDefinedNamesServiceParam;
export type CellRows = Record<number, Record<number, ICellData>>;

export interface RowBlock {
  readonly sheet: string;
  /** Its first row, divided by BLOCK_ROWS. */
  readonly index: number;
  /** The JSON of its `CellRows`. */
  readonly json: string;
}

/** A worker that keeps a copy of the book. */
export interface BookCopy {
  stage(blocks: readonly RowBlock[]): unknown;
  /** Takes in the staged blocks, with the JSON of all the book's data but its cells. */
  commit(outline: string): Promise<void>;
}

export function storedNames({ resources }: Partial<IWorkbookData>): DefinedName[] {
  const json = resources?.find(({ name }) => name === NAMES_RESOURCE)?.data;
  return json ? Object.values(JSON.parse(json) as Record<string, DefinedName>) : [];
}

export function namesResource(names: readonly DefinedName[]): { name: string; data: string } {
  return { name: NAMES_RESOURCE, data: JSON.stringify(Object.fromEntries(names.map((name) => [name.id, name]))) };
}

/** The id of the one sheet that knows a name, if it is not the whole book's. */
export function sheetOfName({ localSheetId }: DefinedName): string | undefined {
  return localSheetId === WHOLE_BOOK ? undefined : localSheetId || undefined;
}
