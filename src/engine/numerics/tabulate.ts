// Over a short enough span a smooth function is a polynomial to within rounding, and a polynomial is far cheaper than
// Φ or a power. Each span's polynomial is checked against the function, which is used itself wherever that fails.
const NODES = Float64Array.from({ length: 8 }, (_, k) => Math.cos(((2 * k + 1) * Math.PI) / 16));
const FEWEST_POINTS = 96;
/** A distortion may be singular at 0 and 1, so a span is at most this share of its distance from them. */
const WIDEST = 1 / 24;
const LARGEST_MISS = 4 * Number.EPSILON;

/** The present span's nodes, and its polynomial's coefficients. */
const x = new Float64Array(NODES.length);
const c = new Float64Array(NODES.length);

/** Sets `into[k]` to g(s[k]), for a monotone g and values of s that fall within [0, 1]. */
export function tabulate(g: (s: number) => number, s: Float64Array, into: Float64Array, from = 0, to = s.length): void {
  if (to - from < FEWEST_POINTS) {
    for (let k = from; k < to; k++) into[k] = g(s[k]);
  } else if (!interpolate(g, s, into, from, to)) {
    const middle = (from + to) >>> 1;
    tabulate(g, s, into, from, middle);
    tabulate(g, s, into, middle, to);
  }
}

/** Newton's form on Chebyshev's nodes, whose error is largest at the ends. False if it is more than rounding there. */
function interpolate(g: (s: number) => number, s: Float64Array, into: Float64Array, from: number, to: number): boolean {
  const [high, low] = [s[from], s[to - 1]];
  if (!(high - low > 0 && high - low <= WIDEST * Math.min(low, 1 - high))) return false;
  for (let k = 0; k < NODES.length; k++) {
    x[k] = (high + low) / 2 + (NODES[k] * (high - low)) / 2;
    c[k] = g(x[k]);
  }
  for (let order = 1; order < c.length; order++) {
    for (let k = c.length - 1; k >= order; k--) c[k] = (c[k] - c[k - 1]) / (x[k] - x[k - order]);
  }
  for (let k = from; k < to; k++) {
    const at = s[k];
    const upper = c[4] + (at - x[4]) * (c[5] + (at - x[5]) * (c[6] + (at - x[6]) * c[7]));
    into[k] = c[0] + (at - x[0]) * (c[1] + (at - x[1]) * (c[2] + (at - x[2]) * (c[3] + (at - x[3]) * upper)));
  }
  const fits = (k: number): boolean => Math.abs(into[k] - g(s[k])) <= LARGEST_MISS * into[k];
  return fits(from) && fits(to - 1);
}
