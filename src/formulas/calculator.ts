import type { Grid } from "../cells/cell";
import type { FormulaName } from "./signatures";

export interface CallOptions {
  readonly signal?: AbortSignal;
  /** Reports the share of the reading or packing that is done, from 0 to 1. */
  readonly onProgress?: (done: number) => void;
}

/**
 * The one running instance of the worksheet functions, which functions.js publishes as `self.comeasure`.
 * A promise rejects with an InputError or a Breakdown, whose message is for the user, or with an `AbortError`.
 */
export interface Calculator {
  /** Computes as a cell would. Each argument is null, a value, rows of cells or a handle. */
  call(name: FormulaName, args: readonly unknown[], options?: CallOptions): Promise<Grid>;
  /** As SCENARIOTABLE: reads a name, a table or a sheet-qualified address afresh, and returns its handle. */
  openTable(reference: string, options?: CallOptions): Promise<string>;
  /** The message of the error that our function last gave in a cell, such as `Sheet1!B2`. Excel may hide it. */
  errorIn(address: string): string | undefined;
}

declare global {
  var comeasure: Calculator | undefined;
}
