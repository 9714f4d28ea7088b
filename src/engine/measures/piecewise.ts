import { InputError, shown } from "../errors";
import { sumOf } from "../numerics/sum";
import { firstWhere } from "../numerics/search";
import type { Distortion, ParameterRows } from "./definition";

/** Slopes may rise by this share, from rounding, and still count as concave. */
const SLOPE_ROUNDING = 1e-9;

type Point = readonly [s: number, g: number];

/** Straight lines through points that rise in s from 0 to 1. If the first has g above 0, the curve jumps there. */
function throughPoints(points: readonly Point[]): Distortion {
  const s = Float64Array.from(points, (point) => point[0]);
  const g = Float64Array.from(points, (point) => point[1]);
  const slopes = s.slice(1).map((next, k) => (g[k + 1] - g[k]) / (next - s[k]));
  // Scenarios come in order, so the last segment used is nearly always the next one needed.
  let k = 0;
  return {
    g(at) {
      if (at <= 0 || at >= 1) return at <= 0 ? 0 : 1;
      if (at < s[k] || at >= s[k + 1]) k = firstWhere(s.length, (index) => s[index] > at) - 1;
      return g[k] + slopes[k] * (at - s[k]);
    },
    concave: slopes.every((slope, index) => index === 0 || slope <= slopes[index - 1] * (1 + SLOPE_ROUNDING)),
    slopeAtOne: slopes[slopes.length - 1],
    reach: s[g.indexOf(1)],
    kinks: [...s.subarray(1, -1)],
  };
}

/** Rises in a line from s = `from` to s = `to`. */
export function ramp(from: number, to: number): Distortion {
  const width = to - from;
  return {
    g: (s) => (s >= to ? 1 : s <= from ? 0 : (s - from) / width),
    concave: from === 0,
    slopeAtOne: to < 1 ? 0 : 1 / width,
    reach: to,
    kinks: [from, to].filter((s) => s > 0 && s < 1),
  };
}

/** Σ weight · TVaR at q, over rows of q and weight. */
export function mixOfTvars(rows: ParameterRows): Distortion {
  const whole = sumOf(rows.map(([, weight]) => weight));
  if (!(whole > 0 && whole < Infinity))
    throw new InputError({
      cause: "tvarmix needs weights that add to a positive number.",
      remedies: ["Give a level a weight above 0."],
    });
  const parts = rows.filter(([, weight]) => weight > 0).map(([q, weight]) => ({ tail: 1 - q, share: weight / whole }));
  parts.sort((a, b) => a.tail - b.tail);
  // At each corner the narrower tails count in full, and each wider one adds s times its slope.
  const widerSlope = new Float64Array(parts.length);
  for (let k = parts.length - 1; k > 0; k--) widerSlope[k - 1] = widerSlope[k] + parts[k].share / parts[k].tail;
  const corners = new Map([[0, 0]]);
  let narrower = 0;
  parts.forEach(({ tail, share }, k) => {
    narrower += share;
    corners.set(tail, k === parts.length - 1 ? 1 : Math.min(1, narrower + tail * widerSlope[k]));
  });
  return { ...throughPoints([...corners.set(1, 1)]), concave: true };
}

/** The user's own curve, over rows of s and g in any order. */
export function curveThrough(rows: ParameterRows): Distortion {
  const sorted = [[0, 0], ...rows, [1, 1]].sort((a, b) => a[0] - b[0]);
  const points: Point[] = [[0, 0]];
  for (const [s, g] of sorted) {
    const [lastS, lastG] = points[points.length - 1];
    if (s === lastS && g !== lastG) {
      throw new InputError({
        cause: `curve has both g = ${shown(lastG)} and g = ${shown(g)} at s = ${shown(s)}.`,
        remedies: ["Give each s one g; the curve runs from (0, 0) to (1, 1)."],
      });
    }
    if (g < lastG) {
      throw new InputError({
        cause: `curve falls from g = ${shown(lastG)} at s = ${shown(lastS)} to g = ${shown(g)} at s = ${shown(s)}.`,
        remedies: ["Change one of them so that g never falls."],
      });
    }
    if (s > lastS) points.push([s, g]);
  }
  return throughPoints(points);
}
