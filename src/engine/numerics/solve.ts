/** An argument, and a function's value there. */
export interface Probe {
  readonly x: number;
  readonly f: number;
}

const RELATIVE_TOLERANCE = 1e-13;
const ABSOLUTE_TOLERANCE = 1e-18;

/**
 * A root between two probes of opposite sign, by Chandrupatla's method: inverse quadratic interpolation where three
 * points allow it, and bisection elsewhere. An infinite value is allowed.
 */
export function findRoot(f: (x: number) => number, one: Probe, other: Probe): number {
  let [newest, opposite] = [one, other];
  let share = Math.min(0.9, Math.max(0.1, one.f / (one.f - other.f))) || 0.5;
  for (;;) {
    const best = Math.abs(newest.f) < Math.abs(opposite.f) ? newest : opposite;
    const least = (RELATIVE_TOLERANCE * Math.abs(best.x) + ABSOLUTE_TOLERANCE) / Math.abs(opposite.x - newest.x);
    if (best.f === 0 || !(least < 0.5)) return best.x;
    const x = newest.x + Math.min(1 - least, Math.max(least, share)) * (opposite.x - newest.x);
    const probe = { x, f: f(x) };
    let dropped = newest;
    if (probe.f < 0 !== newest.f < 0) [dropped, opposite] = [opposite, newest];
    newest = probe;
    share = nextShare(newest, opposite, dropped);
  }
}

/** How far from `a` towards `b` to look next. */
function nextShare(a: Probe, b: Probe, c: Probe): number {
  const place = (a.x - b.x) / (c.x - b.x);
  const height = (a.f - b.f) / (c.f - b.f);
  if (!(height ** 2 < place && (1 - height) ** 2 < 1 - place)) return 0.5;
  return (
    (a.f / (b.f - a.f)) * (c.f / (b.f - c.f)) + ((c.x - a.x) / (b.x - a.x)) * (a.f / (c.f - a.f)) * (b.f / (c.f - b.f))
  );
}
