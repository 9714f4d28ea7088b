import { shown } from "../../engine/errors";
import { allows, type Parameter } from "../../engine/measures/parameters";

/** The levels that people use crowd towards 1, so a level's slider stops at these. */
const LEVELS = [
  0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.925, 0.95, 0.96, 0.97, 0.975, 0.98, 0.985, 0.99, 0.9925,
  0.995, 0.996, 0.998, 0.999, 0.9995, 0.9999, 1,
];

/** The round values at which a parameter's slider stops. An amount has none. */
export function sliderStops(parameter: Parameter): number[] {
  if (!parameter.usual) return [];
  const [from, to] = parameter.usual;
  const step = Math.max(parameter.kind === "whole" ? 1 : 0, 10 ** Math.floor(Math.log10((to - from) / 20)));
  const first = Math.floor(from / step);
  const even = Array.from({ length: (to - from) / step + 2 }, (_, k) => Number(((first + k) * step).toPrecision(12)));
  return (parameter.kind === "level" ? LEVELS : even).filter(
    (value) => value >= from && value <= to && allows(parameter, value),
  );
}

export function nearestStop(stops: readonly number[], value: number): number {
  const within = Math.min(value, stops[stops.length - 1]);
  return stops.reduce((best, stop, k) => (Math.abs(stop - within) < Math.abs(stops[best] - within) ? k : best), 0);
}

/** What a level means. One below a half is often a tail probability, typed by mistake. */
export function levelInWords(level: number): string | undefined {
  if (level <= 0 || level >= 1) return undefined;
  if (level < 0.5) return `This counts the worst ${shown(100 * (1 - level))}% of scenarios`;
  return `The worst 1 in ${(1 / (1 - level)).toLocaleString("en-US", { maximumSignificantDigits: 4 })}`;
}
