import { InputError } from "../../engine/errors";
import { recycle } from "../../engine/numerics/memory";
import type { CallOptions } from "../../formulas/calculator";
import { Breakdown } from "../../formulas/message";
import { buffersIn, dispatch, type Method, type Reply, spentBy, type WorkerRequest } from "./messages";
import { Store } from "./store";

/** Calls a method of the store. The blocks in `args` are given away. Only one call may be in flight. */
export type Send = <Name extends Method>(
  method: Name,
  args: Parameters<Store[Name]>,
  options?: CallOptions,
) => Promise<Awaited<ReturnType<Store[Name]>>>;

/** Stopping the worker loses its tables, so a cancelled job has this long to end by itself. */
const GRACE_MS = 2_000;

/** Reaches the store: in a worker where there can be one, else in this thread. Call it while the script loads. */
export function connect(): Send {
  const script =
    typeof document === "undefined" ? undefined : (document.currentScript as HTMLScriptElement | null)?.src;
  if (script && typeof Worker !== "undefined") {
    const client = new WorkerClient(script);
    return ((method, args, options) => client.send({ method, args }, options)) as Send;
  }
  const store = new Store();
  return (async (method, args, options) => {
    const result = await dispatch(store, { method, args }, options);
    recycle(spentBy({ method, args }));
    return result;
  }) as Send;
}

class WorkerClient {
  private worker: Worker | undefined;
  private pending: (CallOptions & { resolve(result: unknown): void; reject(error: unknown): void }) | undefined;

  constructor(private readonly script: string) {}

  async send(request: WorkerRequest, options: CallOptions = {}): Promise<unknown> {
    const { signal } = options;
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): void => void (timer = setTimeout(() => this.stop(worker, signal?.reason), GRACE_MS));
    signal?.addEventListener("abort", stopSoon);
    try {
      return await new Promise((resolve, reject) => {
        this.pending = { ...options, resolve, reject };
        worker.postMessage(request, buffersIn(request));
      });
    } finally {
      this.pending = undefined;
      clearTimeout(timer);
      signal?.removeEventListener("abort", stopSoon);
    }
  }

  private start(): Worker {
    const worker = new Worker(this.script);
    const died = (): void =>
      this.stop(
        worker,
        new Breakdown(
          "Comeasure's background calculation stopped. Enter the formula again to retry. If it keeps stopping, check your connection to the add-in, or use a smaller table.",
        ),
      );
    worker.onerror = worker.onmessageerror = died;
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      // A worker that the browser kills raises no event, but it does let go of its lock.
      if ("lock" in data) navigator.locks.request(data.lock, died).catch(() => undefined);
      else if ("progress" in data) this.pending?.onProgress?.(data.progress);
      else if ("finding" in data) this.pending?.onFinding?.(data.finding);
      else if ("fault" in data) this.pending?.reject(new InputError(data.fault));
      else if ("failure" in data) this.pending?.reject(new Breakdown(data.failure));
      else {
        recycle(data.spent);
        this.pending?.resolve(data.result);
      }
    };
    return worker;
  }

  private stop(worker: Worker, reason: unknown): void {
    if (worker !== this.worker) return;
    worker.terminate();
    this.worker = undefined;
    this.pending?.reject(reason);
  }
}
