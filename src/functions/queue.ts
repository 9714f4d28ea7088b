import { untilAborted } from "../workbook/abort";

/** Runs jobs one at a time, in order. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  /** A cancelled job rejects at once. It never starts if it is waiting, and keeps its turn until it stops if not. */
  add<Result>(job: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    const result = this.last.then(() => {
      signal?.throwIfAborted();
      return job();
    });
    const forget = (): void => undefined;
    this.last = result.then(forget, forget);
    return untilAborted(result, signal);
  }
}
