import type { Block } from "../../cells/block";
import type { Fault } from "../../engine/faults";
import type { Context, Finding } from "../../formulas/definition";
import { isTable } from "../handles/handle";
import type { HeldArgument, Store } from "./store";

export type Method = "warmUp" | "keep" | "drop" | "missing" | "build" | "evaluate";

export interface WorkerRequest<Name extends Method = Method> {
  readonly method: Name;
  readonly args: Parameters<Store[Name]>;
}

/** The worker answers each request in turn. `lock` names the Web Lock that it holds for as long as it lives. */
export type Reply =
  | { readonly result: unknown; readonly spent: ArrayBuffer[] }
  | { readonly fault: Fault }
  | { readonly failure: string }
  | { readonly progress: number }
  | { readonly finding: Finding }
  | { readonly lock: string };

/** The memory of the blocks that a request gives away. */
export function buffersIn({ args }: WorkerRequest): ArrayBuffer[] {
  const blocks = args
    .flat()
    .filter((item): item is Block => typeof item === "object" && item !== null && "rowSums" in item);
  return blocks.flatMap(({ values, rowSums, blanks, textAt }) =>
    [values, rowSums, blanks, textAt].map(({ buffer }) => buffer as ArrayBuffer),
  );
}

/** What nothing needs once a request is answered. Beside a held table, a block's totals may stay in a cached ranking. */
export function spentBy(request: WorkerRequest): ArrayBuffer[] {
  const isSpent = request.method === "evaluate" && !(request.args[1] as HeldArgument[]).some(isTable);
  return isSpent ? buffersIn(request) : [];
}

export function dispatch(
  store: Store,
  { method, args }: WorkerRequest,
  { onProgress, onFinding }: Context = {},
): unknown {
  store.listener = { onProgress, onFinding };
  return (store[method] as (...args: unknown[]) => unknown).apply(store, args);
}
