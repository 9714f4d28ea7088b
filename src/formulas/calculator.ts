import type { Grid } from "../cells/cell";
import type { Context } from "./definition";
import type { FormulaName } from "./signatures";

/** `onProgress` reports on the reading or packing, and then afresh on any long work. */
export interface CallOptions extends Pick<Context, "onProgress" | "onFinding"> {
  readonly signal?: AbortSignal;
}

/**
 * The one running instance of the worksheet functions, which functions.js publishes as `self.comeasure`.
 * A promise rejects with an InputError, which has its fault, or a Breakdown, whose message is for the user, or with an `AbortError`.
 */
export interface Calculator {
  /** Computes as a cell would. Each argument is null, a value, rows of cells or a handle. */
  call(name: FormulaName, args: readonly unknown[], options?: CallOptions): Promise<Grid>;
  /** As SCENARIOTABLE: reads a name, a table or a sheet-qualified address afresh, and returns its handle. */
  openTable(reference: string, options?: CallOptions): Promise<string>;
  /** The message of the error that our function last gave in a cell, such as `Sheet1!B2`. Excel may hide it. */
  errorIn(address: string): string | undefined;
  /**
   * The milliseconds since a cell's call last ended, or 0 while any is running. Excel may show a waiting cell's old
   * value, and never #BUSY!, so only this says that a sheet is current.
   */
  quietFor(): number;
}

declare global {
  var comeasure: Calculator | undefined;
}
