import { norm } from "../numerics/spread";

/** A line of business whose claim count has the variance count + contagion · count². */
export interface ClaimsLine {
  readonly count: number;
  readonly severity: number;
  readonly severityCV: number;
  readonly contagion: number;
}

/**
 * For independent lines, the co-standard deviation beside the true effect of `step` more expected claims, per
 * proportional growth (Venter, Major and Kreps, section 6).
 */
export function exposureGrowth(
  lines: readonly ClaimsLine[],
  step: number,
): { allocated: number[]; marginal: number[] } {
  const scale = norm(lines.map(({ severity }) => severity)) || 1;
  /** The rise in a line's variance, in units of scale², as its count goes from `from` up by `more`. */
  const rise = ({ severity, severityCV, contagion }: ClaimsLine, from: number, more: number): number =>
    (severity / scale) ** 2 * more * (1 + severityCV ** 2 + contagion * (2 * from + more));
  const variances = lines.map((line) => rise(line, 0, line.count));
  const variance = variances.reduce((sum, part) => sum + part, 0);
  const deviation = Math.sqrt(variance);
  return {
    allocated: variances.map((part) => part && scale * (part / deviation)),
    marginal: lines.map((line) => {
      const more = rise(line, line.count, step);
      // √(v + d) − √v, in the form that does not cancel.
      return more && scale * (more / (Math.sqrt(variance + more) + deviation)) * (line.count / step);
    }),
  };
}
