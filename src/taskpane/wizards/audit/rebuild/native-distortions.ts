/** Formula text for g(s), where 0 < s < 1. Each parameter is a cell, or for a table its column. */
type NativeDistortion = (s: string, ...parameters: string[]) => string;

const normal = (z: string): string => `NORM.S.DIST(${z},TRUE)`;

/** The distortions in Excel's own functions. They are written from the definitions, and share nothing with the engine. */
const NATIVE_DISTORTIONS: Record<string, NativeDistortion | undefined> = {
  mean: (s) => s,
  tvar: (s, q) => `MIN(1,${s}/(1-${q}))`,
  ph: (s, b) => `${s}^${b}`,
  wang: (s, shift) => normal(`NORM.S.INV(${s})+${shift}`),
  dual: (s, m) => `1-(1-${s})^${m}`,
  ccoc: (s, r) => `(${r}+${s})/(1+${r})`,
  exponential: (s, k) => `(1-EXP(-${k}*${s}))/(1-EXP(-${k}))`,
  beta: (s, a, b) => `BETA.DIST(${s},${a},${b},TRUE)`,
  window: (s, q1, q2) => `MAX(0,MIN(1,(${s}-1+${q2})/(${q2}-${q1})))`,
  blurredvar(s, q, blur) {
    const upTo = (chance: string): string => normal(`(${chance}${q}-1)/${blur}`);
    return `(${upTo(`${s}+`)}-${upTo("")})/(${normal(`${q}/${blur}`)}-${upTo("")})`;
  },
  tvarmix: (s, q, weight) => `SUMPRODUCT(${weight}*${s}/IF(1-${q}>${s},1-${q},${s}))/SUM(${weight})`,
  // Since g never falls, the points on either side of s can be found in any order.
  curve(s, xs, gs) {
    const before = (values: string): string => `MAX(IF(${xs}<=${s},${values},0))`;
    const after = (values: string): string => `MIN(IF(${xs}>${s},${values},1))`;
    return `${before(gs)}+(${after(gs)}-${before(gs)})*(${s}-${before(xs)})/(${after(xs)}-${before(xs)})`;
  },
};

/** How Excel's own functions can weigh the scenarios for a measure, if they can. An excess is less the mean. */
export function nativeForm(measure: string): { g: NativeDistortion; isExcess: boolean } | undefined {
  const isExcess = measure === "xtvar";
  const g = NATIVE_DISTORTIONS[isExcess ? "tvar" : measure];
  return g && { g, isExcess };
}
