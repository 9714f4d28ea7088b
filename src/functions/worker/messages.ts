import type { Store } from "./store";

export type Method = "warmUp" | "keep" | "drop" | "missing" | "build" | "evaluate";

export interface Request<Name extends Method = Method> {
  readonly method: Name;
  readonly args: Parameters<Store[Name]>;
}

/** The worker answers each request in turn. `lock` names the Web Lock that it holds for as long as it lives. */
export type Reply =
  { readonly result: unknown } | { readonly failure: string; readonly isRefusal: boolean } | { readonly lock: string };

export function dispatch(store: Store, { method, args }: Request): unknown {
  return (store[method] as (...args: unknown[]) => unknown).apply(store, args);
}
