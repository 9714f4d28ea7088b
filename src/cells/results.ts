import { sumOf } from "../engine/numerics/sum";
import type { Grid } from "./cell";
import { isWording } from "./header";
import type { Options } from "./options";

export type ResultCell = number | string;

/** A value for each unit, with what leads it and what ends it. */
export interface Line {
  readonly label: string;
  readonly cells: ArrayLike<ResultCell>;
  /** By default the sum of the cells, or `""` if any is not a number. */
  readonly total?: ResultCell;
}

export function totalOf({ cells, total }: Pick<Line, "cells" | "total">): ResultCell {
  const values = Array.from(cells);
  return total ?? (values.every((cell) => typeof cell === "number") ? sumOf(values) : "");
}

function oriented(grid: Grid, options: Options): Grid {
  return options.has("down") ? grid[0].map((_, column) => grid.map((row) => row[column])) : grid;
}

/** A row for each line, shaped by the options `labels`, `total` and `down`. */
export function rowResult(names: readonly string[], lines: readonly Line[], options: Options): Grid {
  const labelled = options.has("labels");
  const lead = (label: string): string[] => (labelled && lines.length > 1 ? [label] : []);
  const withTotal = options.has("total");
  const grid = lines.map((line) => [
    ...lead(line.label),
    ...Array.from(line.cells),
    ...(withTotal ? [totalOf(line)] : []),
  ]);
  if (labelled) grid.unshift([...lead(""), ...names, ...(withTotal ? ["Total"] : [])]);
  return oriented(grid, options);
}

/** A header of names, and under it each line after its label, with no totals. */
export function labelledTable(names: readonly string[], lines: readonly Line[], options: Options): Grid {
  return oriented([["", ...names], ...lines.map(({ label, cells }) => [label, ...Array.from(cells)])], options);
}

/** A header of unit names, and under it each line between its label and its total. */
export function report(names: readonly string[], lines: readonly Line[], options: Options = new Set()): Grid {
  const totalled = lines.map((line) => ({ ...line, cells: [...Array.from(line.cells), totalOf(line)] }));
  return labelledTable([...names, "Total"], totalled, options);
}

/** A line of ratios, whose total is the ratio of the totals. A ratio to 0 is `""`. */
export function ratioLine(label: string, above: ArrayLike<number>, below: ArrayLike<number>): Line {
  const ratio = (a: number, b: number): ResultCell => (b === 0 ? "" : a / b);
  return { label, cells: Array.from(above, (a, j) => ratio(a, below[j])), total: ratio(sumOf(above), sumOf(below)) };
}

/** A name for the header of a table that we return, which must read as a header again: 101 becomes `Unit 101`. */
export function headingFor(name: string): string {
  return isWording(name) ? name : `Unit ${name}`;
}
