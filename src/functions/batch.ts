/**
 * The calls that arrived before any of them began to read the sheet. They may share reads. A later call may not,
 * since the edit that caused it could have come after the read.
 */
export class Batch {
  private static open: Batch | undefined;
  private readonly reads = new Map<string, Promise<unknown>>();

  static join(): Batch {
    return (Batch.open ??= new Batch());
  }

  /** The outcome of `read`, good or bad, is shared under `key`, unless the call that began it was cancelled. */
  share<Result>(key: string, read: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    if (Batch.open === this) Batch.open = undefined;
    if (!this.reads.has(key)) {
      const reading = read().catch((error: unknown) => {
        if (signal?.aborted) this.reads.delete(key);
        throw error;
      });
      this.reads.set(key, reading);
    }
    return this.reads.get(key) as Promise<Result>;
  }
}
