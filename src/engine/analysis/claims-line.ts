/**
 * A line of business whose claim count is negative binomial, with the variance count + contagion · count², and whose
 * claim sizes are gamma. A contagion of 0 makes the count Poisson, and a CV of 0 makes the size constant.
 */
export interface ClaimsLine {
  readonly count: number;
  readonly severity: number;
  readonly severityCV: number;
  readonly contagion: number;
}

/** A complex function of frequency, as real and imaginary parts in turn. */
export type Spectrum = Float64Array;

/** What a line's loss X brings to the transforms of a book. Both add up over independent lines. */
export interface LineSpectra {
  /** ln E e^(itX). */
  readonly exponent: Spectrum;
  /** E[(X − E X) e^(itX)] / E e^(itX). */
  readonly excess: Spectrum;
}

/** Tails beyond this many powers of e are lost in the rounding of a transform. */
const TAIL_EXPONENT = 41;

export function deviationOf({ count, severity, severityCV, contagion }: ClaimsLine): number {
  return severity * Math.sqrt(count * (1 + severityCV ** 2 + contagion * count));
}

/** ln E e^(sX). Past the largest s for which that is finite, it is infinite or NaN. */
function cumulant({ count, severity, severityCV, contagion }: ClaimsLine, s: number): number {
  const spread = severityCV ** 2;
  const perClaim = Math.expm1(spread > 0 ? -Math.log1p(-spread * severity * s) / spread : severity * s);
  if (count === 0) return 0;
  return contagion > 0 ? -Math.log1p(-contagion * count * perClaim) / contagion : count * perClaim;
}

/** The width of an interval that holds all but a negligible part of the total, by Chernoff's bound on each tail. */
export function spanOfTotal(lines: readonly ClaimsLine[]): number {
  const largest = Math.max(...lines.map(({ severity }) => severity));
  const bound = (s: number): number => lines.reduce((sum, line) => sum + cumulant(line, s), TAIL_EXPONENT) / s;
  let [lowest, highest] = [0, Infinity];
  for (let s = 16 / largest; s * largest > 1e-15; s /= Math.SQRT2) {
    const [low, high] = [bound(-s), bound(s)];
    if (low > lowest) lowest = low;
    if (high < highest) highest = high;
  }
  return highest - lowest;
}

/** A line's transforms at t = 0, `gap`, 2 `gap`, ... If `centred`, the exponent is that of X − E X. */
export function spectraOf(line: ClaimsLine, gap: number, points: number, centred: boolean): LineSpectra {
  const { count, severity, contagion } = line;
  const [spread, mean, crowding] = [line.severityCV ** 2, count * severity, contagion * count];
  const [exponent, excess] = [new Float64Array(2 * points), new Float64Array(2 * points)];
  for (let k = 0; k < points; k++) {
    const t = k * gap;
    // One claim's transform is φ = (1 − iu)^(−1 / spread), of modulus e^size and argument `angle`.
    const u = spread * severity * t;
    const size = spread > 0 ? -Math.log1p(u * u) / (2 * spread) : 0;
    const angle = spread > 0 ? Math.atan(u) / spread : severity * t;
    const less = Math.expm1(size);
    const lessRe = less - 2 * (1 + less) * Math.sin(angle / 2) ** 2;
    const im = (1 + less) * Math.sin(angle);
    // With φ − 1 = lessRe + i im, the count's generating function is (1 + z)^(−1 / contagion).
    const [zRe, zIm] = [-crowding * lessRe, -crowding * im];
    exponent[2 * k] = contagion > 0 ? -Math.log1p(zRe * (2 + zRe) + zIm * zIm) / (2 * contagion) : count * lessRe;
    exponent[2 * k + 1] =
      (contagion > 0 ? -Math.atan2(zIm, 1 + zRe) / contagion : count * im) - (centred ? mean * t : 0);
    // E[X e^(itX)] / E e^(itX) = mean · φ / ((1 − iu)(1 + z)).
    const [belowRe, belowIm] = [1 + zRe + u * zIm, zIm - u * (1 + zRe)];
    const scale = mean / (belowRe * belowRe + belowIm * belowIm);
    excess[2 * k] = scale * ((1 + lessRe) * belowRe + im * belowIm) - mean;
    excess[2 * k + 1] = scale * (im * belowRe - (1 + lessRe) * belowIm);
  }
  return { exponent, excess };
}
