import type { CallOptions } from "../formulas/calculator";

/** Who is asking: a cell, which has a sheet and may have its arguments' addresses, or the pane. */
export interface Caller extends CallOptions {
  readonly homeSheet?: string;
  readonly parameterAddresses?: readonly string[];
}
