import type { Cell } from "../cells/cell";

/** A rectangle on a sheet. Rows and columns count from 0. */
export interface Area {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

/** A formula in English syntax, with its leading `=`. Any string outside one is written as text. */
export interface Formula {
  readonly formula: string;
}

/** A rectangle within the sheet being written. */
export type Span = Omit<Area, "sheet">;

export interface Format {
  readonly span: Span;
  /** An Excel number format, such as `#,##0.00`. */
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly fontSize?: number;
  /** Colours are `#RRGGBB`. */
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "center" | "right";
  readonly wrap?: boolean;
  readonly border?: "top" | "bottom";
}

export interface Chart {
  readonly type: "bar" | "column" | "line";
  readonly title: string;
  readonly categories: Span;
  readonly series: readonly { readonly name: string; readonly values: Span }[];
  readonly position: Span;
}

/** Everything that goes on a new sheet. */
export interface SheetPlan {
  /** A valid name that no sheet has yet. */
  readonly name: string;
  /** Rows of cells, each placed with its top left cell at `row` and `column`. A null leaves its cell empty. */
  readonly blocks: readonly {
    readonly row: number;
    readonly column: number;
    readonly cells: readonly (readonly (Cell | Formula)[])[];
  }[];
  /** Applied in order. */
  readonly formats?: readonly Format[];
  /** In pixels, from the first column. */
  readonly columnWidths?: readonly number[];
  readonly hideGridlines?: boolean;
  /** Left out by a host without charts. */
  readonly charts?: readonly Chart[];
  /** Workbook names, none of them in use, defined before any formula is entered. */
  readonly names?: readonly { readonly name: string; readonly span: Span }[];
}

export interface WriteOptions {
  readonly signal?: AbortSignal;
  /** Reports the share written, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/** The spreadsheet that we run in. Nothing here can write over a user's cells. */
export interface Workbook {
  readonly host: "excel" | "playground";
  /** The host in words, with its version if it has one. */
  hostName(): string;
  /** Whether formulas wait for the user to recalculate them. */
  isManual(): Promise<boolean>;

  sheetNames(): Promise<string[]>;
  /** The defined names that refer to a range, and the tables. */
  namedRanges(): Promise<{ name: string; kind: "name" | "table" }[]>;
  /** What is selected, as it is. */
  selection(): Promise<Area>;
  /** The block of filled cells around an area, as Ctrl+A selects it. */
  regionAround(area: Area): Promise<Area>;
  /** The part of a sheet that holds values, or null if it is empty. */
  usedArea(sheet: string): Promise<Area | null>;
  /**
   * Finds a defined name, a table (with its header), table columns, a spill (`A1#`) or an address, cut at the last
   * used row and column. A bare address is on `homeSheet`. Rejects with an InputError if there is no such range.
   */
  resolve(reference: string, homeSheet?: string): Promise<Area>;

  /** Hands over an area's cells from the top, in slices of whole rows that the host can carry. A blank is `""`. */
  readSlices(area: Area, signal?: AbortSignal): AsyncIterable<Cell[][]>;
  /** Each cell's formula, or null where it has none. */
  readFormulas(area: Area): Promise<(string | null)[][]>;

  /** Adds a sheet and shows it. If that fails or is cancelled, no part of it is left behind. */
  addSheet(plan: SheetPlan, options?: WriteOptions): Promise<void>;
  /** Defines a workbook name that is not in use. */
  defineName(name: string, area: Area): Promise<void>;
  /** Enters the formula of each of these single cells again, unchanged. */
  reenterFormulas(cells: readonly Area[]): Promise<void>;
  /** Shows an area's sheet, and selects it. */
  select(area: Area): Promise<void>;
  /** Listens for a change of selection or of sheet. Returns a function that stops listening. */
  onSelectionChanged(listener: () => void): () => void;
  /** Listens, in the same way, for a sheet's cells being edited, moved or recalculated. */
  onCellsChanged(listener: (sheet: string) => void): () => void;
}

declare global {
  /** Set by the playground before the functions and the pane load. Without it, the workbook is Excel's. */
  var comeasureWorkbook: Workbook | undefined;
}
