import type { Block } from "../../cells/block";
import type { Cell } from "../../cells/cell";
import { finestPlace, lastPlace, roundingOfSum } from "../../cells/rounding";
import type { Table } from "../../engine/scenarios/table";
import type { ReadColumns } from "../column-reader";
import { bodyOf } from "../column-stores";
import { isBlank } from "../rows";
import { FileQuestion, type FileSettings } from "../source";

/** How many rows at either end may be statistics. */
const EDGE_ROWS = 8;
const FEWEST_SCENARIOS = 3;
const SAMPLED_ROWS = 2_000;
// The odds against a scenario's matching by chance, as powers of ten.
const DOUBTFUL_ODDS = 2.7;
const CERTAIN_ODDS = 6;
const ODDS_IF_UNNUMBERED = 4;

const STATISTICS = ["sum", "mean", "standard deviation", "maximum", "minimum", "count"] as const;
type Statistic = (typeof STATISTICS)[number];

interface Moments {
  count: number;
  sum: number;
  squares: number;
  least: number;
  most: number;
}

interface Match {
  readonly statistic: Statistic;
  readonly odds: number;
}

/** Matches a row at either end of a table with the statistics of the rest. Most rows fail on their first column. */
class Matcher {
  private readonly cores = new Map<number, Moments>();

  constructor(private readonly table: Table) {}

  /** The likeliest statistic of the rows from `from` up to `to` that `row` holds. A cell of 0 may have been blank. */
  best(row: number, from: number, to: number): Match | undefined {
    const { units, values } = this.table;
    const cells = values.subarray(row * units, (row + 1) * units);
    const matches = STATISTICS.flatMap((statistic) => {
      let odds = 0;
      for (let j = 0; j < units && odds >= 0; j++)
        if (cells[j] !== 0) odds += this.oddsOf(statistic, cells[j], j, from, to);
      return odds >= 0 ? [{ statistic, odds }] : [];
    });
    return matches.sort((a, b) => b.odds - a.odds)[0];
  }

  /** Minus infinity if the value is not the statistic, to the rounding that it and its column show. */
  private oddsOf(statistic: Statistic, value: number, column: number, from: number, to: number): number {
    const { count, sum, squares, least, most } = this.moments(column, from, to);
    const mean = sum / count;
    const deviation = (lost: number): number => Math.sqrt(Math.max(0, squares - sum * mean) / (count - lost));
    const targets = {
      sum: [sum],
      mean: [mean],
      "standard deviation": [deviation(0), deviation(1)],
      maximum: [most],
      minimum: [least],
      count: [count],
    };
    const gap = Math.min(...targets[statistic].map((target) => Math.abs(value - target)));
    const size = Math.abs(value);
    const shown = Math.min(lastPlace(value), Math.max(1, size / 100)) / 2 + 1e-6 * size;
    const allowed = (place: number): number => shown + roundingOfSum(place, count) / (statistic === "sum" ? 1 : count);
    if (!(gap <= allowed(1))) return -Infinity;
    const sample = this.sample(column, from, to);
    const place = finestPlace(sample);
    if (gap > allowed(place)) return -Infinity;
    if (statistic !== "sum" && statistic !== "mean" && statistic !== "standard deviation") return 0;

    // The chance that a scenario would come so near: less for a value far outside the others, more for a common one.
    const beyond = Math.max(1, size / Math.max(most, -least)) ** 2;
    const spread = statistic === "sum" ? Math.max(size, deviation(0)) * beyond : deviation(0);
    const chance = (statistic === "sum" ? Math.max(place, 2 * gap) : place) / spread;
    const repeats = sample.filter((other) => other === value).length / sample.length;
    return Math.max(0, -Math.log10(Math.max(chance, repeats))) * (statistic === "standard deviation" ? 0.7 : 1) || 0;
  }

  private sample(column: number, from: number, to: number): number[] {
    const step = Math.ceil((to - from) / SAMPLED_ROWS);
    return Array.from(
      { length: Math.ceil((to - from) / step) },
      (_, k) => this.table.values[(from + k * step) * this.table.units + column],
    );
  }

  /** The rows between the two ends are added up once. */
  private moments(column: number, from: number, to: number): Moments {
    const none = (): Moments => ({ count: 0, sum: 0, squares: 0, least: Infinity, most: -Infinity });
    const [start, end] = [EDGE_ROWS, this.table.rows - EDGE_ROWS];
    if (end <= start) return this.added(none(), column, from, to);
    if (!this.cores.has(column)) this.cores.set(column, this.added(none(), column, start, end));
    return this.added(this.added(this.cores.get(column)!, column, from, start), column, end, to);
  }

  private added(moments: Moments, column: number, from: number, to: number): Moments {
    const { units, values } = this.table;
    let sum = 0;
    let squares = 0;
    let least = Infinity;
    let most = -Infinity;
    for (let at = from * units + column; at < to * units; at += units) {
      const value = values[at];
      sum += value;
      squares += value * value;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    return {
      count: moments.count + to - from,
      sum: moments.sum + sum,
      squares: moments.squares + squares,
      least: Math.min(moments.least, least),
      most: Math.max(moments.most, most),
    };
  }
}

export interface Omission {
  readonly lines: ReadonlySet<number>;
  readonly note: string;
}

/**
 * Finds rows at either end that hold sums or means with no label to say so. It asks where chance could explain them.
 * In a list of events, only a row without its number is suspected.
 */
export function findUnlabelledRows(
  range: Block,
  read: ReadColumns,
  settings: FileSettings,
  isList: boolean,
): Omission | null {
  if (settings.asis || settings.omitsSummaries === false) return null;
  const table = bodyOf(range);
  const { rows, units } = table;
  const matcher = new Matcher(table);
  const blanks = new Set([
    ...range.blanks.subarray(0, EDGE_ROWS * units),
    ...range.blanks.subarray(-EDGE_ROWS * units),
  ]);
  const isSpacer = (row: number): boolean =>
    Array.from({ length: units }, (_, j) => (row + 1) * units + j).every((at) => blanks.has(at));
  const isZero = (row: number): boolean => !table.values.subarray(row * units, (row + 1) * units).some(Boolean);
  const leadOf = (row: number): Cell | undefined => read.unnumbered.get(read.lines.lineOf(row));
  const isUnnumbered = (row: number): boolean => leadOf(row) !== undefined;

  const suspects: { edge: number[]; row: number; statistic?: Statistic; odds: number }[] = [];
  for (let count = 1; count <= Math.min(EDGE_ROWS, rows - FEWEST_SCENARIOS); count++) {
    for (const [from, to] of [
      [0, rows - count],
      [count, rows],
    ]) {
      const edge = Array.from({ length: count }, (_, k) => (from === 0 ? to + k : k));
      const filled = edge.filter((row) => !isSpacer(row));
      if (filled.length === 0 || (isList && !filled.every(isUnnumbered))) continue;
      const matches = filled.map((row) => matcher.best(row, from, to));
      const best = matches.reduce(
        (found, match, k) => ((match?.odds ?? -1) > (matches[found]?.odds ?? -1) ? k : found),
        0,
      );
      const { statistic, odds = 0 } = matches[best] ?? {};
      const isBare = filled.every((row) => isUnnumbered(row) && isBlank(leadOf(row)));
      const all = odds + (filled.every(isUnnumbered) && odds > 0 ? ODDS_IF_UNNUMBERED : 0);
      // Rows that match nothing, or hold only zeros, may be scenarios.
      const areAllMatched = matches.every((match, k) => match && !isZero(filled[k]));
      const inner = from === 0 ? 0 : filled.length - 1;
      if (areAllMatched) suspects.push({ edge, row: filled[best], statistic, odds: all });
      else if (isBare && !isList)
        suspects.push({ edge, row: filled[best], statistic: odds > 0 ? statistic : undefined, odds: DOUBTFUL_ODDS });
      else if (odds >= CERTAIN_ODDS && best === inner)
        suspects.push({ edge, row: filled[best], statistic, odds: DOUBTFUL_ODDS });
    }
  }
  // A second row of statistics makes the first look like a scenario, so the longest run that is certain comes first.
  const found =
    suspects.filter(({ odds }) => odds >= CERTAIN_ODDS).pop() ??
    suspects.filter(({ odds }) => odds >= DOUBTFUL_ODDS).pop();
  if (!found) return null;
  const { edge, row, statistic, odds } = found;
  const place = read.placeOf(row + 1);
  const others = edge.filter((other) => other !== row && !isSpacer(other)).length;
  const beside = others === 0 ? "" : others === 1 ? ", with the row beside it" : `, with ${others} rows beside it`;
  const what = statistic
    ? `looks like the ${statistic} of the other rows`
    : "has no number or date, though it looks like no sum or mean";
  if (odds >= CERTAIN_ODDS || settings.omitsSummaries) {
    return {
      lines: new Set(edge.map((other) => read.lines.lineOf(other))),
      note: `Left out: ${place}, which ${what}${beside}.`,
    };
  }
  throw new FileQuestion(
    {
      cause: `${place} ${what}.`,
      remedies: [`If it is no scenario, leave it out${beside}.`],
      settlements: [{ option: "asis", when: "it is one" }],
    },
    [
      { label: `Leave it out${beside}`, settings: { omitsSummaries: true } },
      { label: "It is a scenario", settings: { omitsSummaries: false } },
    ],
  );
}
