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

export interface Series {
  readonly name: string;
  readonly values: Span;
  /** Takes up room in a stacked chart without being drawn, as the base of a waterfall does. */
  readonly isSpacer?: boolean;
}

export interface Axis {
  readonly title?: string;
  readonly logarithmic?: boolean;
}

export interface Chart {
  /** A scatter has points, and a curve joins them. In both, `categories` holds the x values. */
  readonly type: "bar" | "column" | "stacked bar" | "stacked column" | "line" | "scatter" | "curve";
  readonly title: string;
  readonly categories: Span;
  readonly series: readonly Series[];
  readonly categoryAxis?: Axis;
  readonly valueAxis?: Axis;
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
  /** Applied in order. Text stays text under a number format, which then governs what is typed over it. */
  readonly formats?: readonly Format[];
  /** In pixels, from the first column. */
  readonly columnWidths?: readonly number[];
  readonly hideGridlines?: boolean;
  /** Left out by a host that cannot draw them. */
  readonly charts?: readonly Chart[];
  /** Workbook names, none of them in use, defined before any formula is entered. */
  readonly names?: readonly { readonly name: string; readonly span: Span }[];
}

export interface WriteOptions {
  readonly signal?: AbortSignal;
  /** Reports the share written, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
  /** Told, in a sentence, of each finishing touch that failed. The sheet is kept without it. */
  readonly onLeftOut?: (notice: string) => void;
}

export interface NameChange {
  readonly name: string;
  /** Null deletes the name. */
  readonly area: Area | null;
  readonly hidden?: boolean;
}

/** The spreadsheet that we run in. Nothing here can write over a user's cells. */
export interface Workbook {
  readonly host: "excel" | "playground";
  /** The host in words, with its version if it has one. */
  hostName(): string;
  /** Whether formulas wait for the user to recalculate them. */
  isManual(): Promise<boolean>;

  sheetNames(): Promise<string[]>;
  /** The visible defined names that refer to a range, and the tables. */
  namedRanges(): Promise<{ name: string; kind: "name" | "table" }[]>;
  /** Where each workbook name now points, uncut, whether hidden or not. Null if it is missing or its cells are gone. */
  readNames(names: readonly string[]): Promise<(Area | null)[]>;
  /** Whether a name is valid on this host, and no name or table has it yet. */
  canDefine(name: string): Promise<boolean>;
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
  /** Each cell's number format, which is `General` where none was set. */
  readNumberFormats(area: Area): Promise<string[][]>;
  /** The one text that the pane keeps with the workbook, or null if it has kept none. */
  readMemory(): Promise<string | null>;

  /** Adds a sheet and shows it. If that fails or is cancelled, no part of it is left behind. */
  addSheet(plan: SheetPlan, options?: WriteOptions): Promise<void>;
  /** Takes back a sheet that `addSheet` has just added. Its names stay, for `setNames` to delete. */
  removeSheet(name: string): Promise<void>;
  writeMemory(text: string): Promise<void>;
  /** Defines, re-points or deletes workbook names. Rejects if the host refuses one. */
  setNames(changes: readonly NameChange[]): Promise<void>;
  /**
   * Enters the formula of each of these single cells again, as `mend` rewrites it if that is given.
   * Rejects with an InputError if one is on a protected sheet.
   */
  reenterFormulas(cells: readonly Area[], mend?: (formula: string) => string): Promise<void>;
  /** Shows an area's sheet, and selects it. */
  select(area: Area): Promise<void>;
  /** Listens for a change of selection or of sheet. Returns a function that stops listening. */
  onSelectionChanged(listener: () => void): () => void;
  /**
   * Listens, in the same way, for a sheet's cells being edited, moved or recalculated. The sheet is `""` when one was
   * deleted or renamed, though Excel tells of a new name only from ExcelApi 1.17.
   */
  onCellsChanged(listener: (sheet: string) => void): () => void;
}

declare global {
  /** Set by the playground before the functions and the pane load. Without it, the workbook is Excel's. */
  var comeasureWorkbook: Workbook | undefined;
}
