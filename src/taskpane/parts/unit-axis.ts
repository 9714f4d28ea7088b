import type { PlotOptions } from "@observablehq/plot";

const MOST_UNITS = 12;
const LONGEST_NAME = 22;

/** A name cut to fit an axis, in such a way that it can still be told from the others in `among`. */
export function shortName(name: string, among: readonly string[] = []): string {
  const ends = (text: string): string =>
    text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 8)}…${text.slice(-7)}` : text;
  const alike = among.filter((other) => other !== name && ends(other) === ends(name));
  if (alike.length === 0) return ends(name);
  const parting = Math.min(
    ...alike.map((other) => `${name}\n`.split("").findIndex((letter, k) => letter !== other[k])),
  );
  const around = (text: string): string => `${text.slice(0, 7)}…${text.slice(parting - 3, parting + 9)}…`;
  return alike.some((other) => around(other) === around(name))
    ? `${among.indexOf(name) + 1}. ${ends(name)}`
    : around(name);
}

/** The places of as many units as a chart has room for, the largest first. */
export function largestUnits(sizes: readonly number[], most = MOST_UNITS): number[] {
  return [...sizes.keys()].sort((a, b) => Math.abs(sizes[b]) - Math.abs(sizes[a])).slice(0, most);
}

/** Plot's options for a band for each name, down the left. */
export function unitAxis(names: readonly string[], padding = 0.3): PlotOptions {
  return {
    height: 26 * names.length + 38,
    marginTop: 2,
    marginRight: 12,
    marginBottom: 36,
    marginLeft: 10 + 5.6 * Math.max(...names.map((name) => shortName(name, names).length)),
    y: {
      type: "band",
      domain: names,
      label: null,
      tickSize: 0,
      tickFormat: (name: string) => shortName(name, names),
      padding,
    },
  };
}

/** A sentence for a chart that leaves units out, or nothing. */
export function leftOut(shown: number, units: number): string {
  return shown < units ? ` The chart shows the largest ${shown} of ${units} units.` : "";
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** An amount in few letters, for an axis or a small cell. */
export function compact(value: number): string {
  return COMPACT.format(value + 0)
    .replace("-", "−")
    .replace("B", "bn")
    .toLowerCase();
}
