let inFlight = 0;
let lastEnded = -Infinity;

/** Counts a cell's call until it ends. */
export function tracked<Result>(call: Promise<Result>): Promise<Result> {
  inFlight++;
  return call.finally(() => {
    inFlight--;
    lastEnded = Date.now();
  });
}

export function quietFor(): number {
  return inFlight > 0 ? 0 : Date.now() - lastEnded;
}
