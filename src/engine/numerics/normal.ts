import erfcinv from "@stdlib/math-base-special-erfcinv";
import exactCdf from "@stdlib/stats-base-dists-normal-cdf";

// Wang's distortion needs Φ and Φ⁻¹ once a scenario. Taylor series about the library's values at fixed nodes are as
// accurate and several times as fast; the benchmark shows the ratio.
const TERMS = 8;
const CDF_REACH = 8;
const CDF_NODES_PER_UNIT = 64;
const QUANTILE_NODES = 2048;
const QUANTILE_EDGE = 1 / 64;
const NARROW_INTERVAL = 0.01;

/** The library's own normal quantile goes through 2p − 1, which loses a small p altogether. */
function exactQuantile(p: number): number {
  const z = -Math.SQRT2 * erfcinv(2 * p);
  // erfcinv loses a few digits this far out, and a step of Newton's method restores them.
  return p > 1e-305 && p < 1e-100 ? z - (exactCdf(z, 0, 1) - p) / normalDensity(z) : z;
}

export function normalDensity(x: number): number {
  return Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);
}

/** The polynomials P₁ = 1, Pₙ₊₁ = Pₙ′ + factor(n) · x · Pₙ, each by rising powers of x. */
function derivativePolynomials(factor: (n: number) => number): number[][] {
  const polynomials = [[1]];
  for (let n = 1; n < TERMS - 1; n++) {
    const last = polynomials[n - 1];
    polynomials.push([...last, 0].map((_, k) => (k + 1) * (last[k + 1] ?? 0) + factor(n) * (last[k - 1] ?? 0)));
  }
  return polynomials;
}

/** Writes a node's coefficients, for a function whose nth derivative there is Pₙ(x) · scale(n). */
function fillSeries(into: Float64Array, polynomials: number[][], x: number, scale: (n: number) => number): void {
  for (let n = 1, factorial = 1; n < TERMS; factorial *= ++n) {
    into[n] = (polynomials[n - 1].reduceRight((sum, term) => sum * x + term, 0) * scale(n)) / factorial;
  }
}

const cdfSeries = new Float64Array((2 * CDF_REACH * CDF_NODES_PER_UNIT + 1) * TERMS);
const hermite = derivativePolynomials(() => -1);
for (let at = 0; at < cdfSeries.length; at += TERMS) {
  const x = at / TERMS / CDF_NODES_PER_UNIT - CDF_REACH;
  cdfSeries[at] = exactCdf(x, 0, 1);
  fillSeries(cdfSeries.subarray(at), hermite, x, () => normalDensity(x));
}

const quantileSeries = new Float64Array(QUANTILE_NODES * TERMS);
const inverse = derivativePolynomials((n) => n);
for (let at = TERMS; at < quantileSeries.length; at += TERMS) {
  const z = exactQuantile(at / TERMS / QUANTILE_NODES);
  quantileSeries[at] = z;
  fillSeries(quantileSeries.subarray(at), inverse, z, (n) => normalDensity(z) ** -n);
}

function series(c: Float64Array, node: number, d: number): number {
  const at = node * TERMS;
  const d2 = d * d;
  const upper = c[at + 4] + d * c[at + 5] + d2 * (c[at + 6] + d * c[at + 7]);
  return c[at] + (d * c[at + 1] + d2 * (c[at + 2] + d * c[at + 3] + d2 * upper));
}

// The + before a library call tells the compiler that each branch gives a number, which it then need not box.

/** Φ. */
export function normalCdf(x: number): number {
  if (!(Math.abs(x) < CDF_REACH)) return +exactCdf(x, 0, 1);
  const node = ((x + CDF_REACH) * CDF_NODES_PER_UNIT + 0.5) | 0;
  return series(cdfSeries, node, x - (node / CDF_NODES_PER_UNIT - CDF_REACH));
}

/** Φ(x + width) − Φ(x). A narrow interval takes a series about its middle, since the difference would cancel. */
export function normalChance(x: number, width: number): number {
  if (width * Math.max(1, Math.abs(x)) > NARROW_INTERVAL) return normalCdf(x + width) - normalCdf(x);
  const [m2, w2] = [(x + width / 2) ** 2, width * width];
  return normalDensity(x + width / 2) * width * (1 + (w2 / 24) * (m2 - 1 + (w2 / 80) * (m2 * (m2 - 6) + 3)));
}

/** Φ⁻¹. */
export function normalQuantile(p: number): number {
  if (!(p > QUANTILE_EDGE && p < 1 - QUANTILE_EDGE)) return +exactQuantile(p);
  const node = (p * QUANTILE_NODES + 0.5) | 0;
  return series(quantileSeries, node, p - node / QUANTILE_NODES);
}
