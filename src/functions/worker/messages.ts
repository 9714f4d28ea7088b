import type { Fault } from "../../engine/faults";
import type { Context, Finding } from "../../formulas/definition";
import type { Store } from "./store";

export type Method = "warmUp" | "keep" | "drop" | "missing" | "build" | "evaluate";

export interface WorkerRequest<Name extends Method = Method> {
  readonly method: Name;
  readonly args: Parameters<Store[Name]>;
}

/** The worker answers each request in turn. `lock` names the Web Lock that it holds for as long as it lives. */
export type Reply =
  | { readonly result: unknown }
  | { readonly fault: Fault }
  | { readonly failure: string }
  | { readonly progress: number }
  | { readonly finding: Finding }
  | { readonly lock: string };

export function dispatch(
  store: Store,
  { method, args }: WorkerRequest,
  { onProgress, onFinding }: Context = {},
): unknown {
  store.listener = { onProgress, onFinding };
  return (store[method] as (...args: unknown[]) => unknown).apply(store, args);
}
