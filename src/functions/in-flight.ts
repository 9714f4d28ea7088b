const calls = new Set<Promise<unknown>>();

export const callsInFlight = (): number => calls.size;

/** Counts a cell's call until it ends. */
export function tracked<Result>(call: Promise<Result>): Promise<Result> {
  const ended: Promise<unknown> = Promise.allSettled([call]).then(() => calls.delete(ended));
  calls.add(ended);
  return call;
}

export async function whenIdle(): Promise<void> {
  while (calls.size > 0) await Promise.all(calls);
}
