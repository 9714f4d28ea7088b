import { uniformAt } from "../numerics/random";
import { rowNumbers } from "../numerics/sort";
import { sumOf } from "../numerics/sum";
import { isCoarseLattice, placeOfQuantile } from "./conditioning";
import { canonicalOrder, listDraws } from "./draw-order";
import { Portfolio } from "./portfolio";
import { pick, pickRows, type Table } from "./table";
import type { Total } from "./total";

/** What a resampling must know of the measure that its samples are for. */
export interface DrawRules {
  /** The consecutive rows that make one draw, for a measure of a time series. */
  readonly drawLength?: number;
  /** Set for a measure that conditions on VaR at this level. */
  readonly conditioning?: { readonly level: number };
}

/** A portfolio's rows, cut into runs that are copied whole. */
interface Runs {
  readonly portfolio: Portfolio;
  /** Run k holds the rows `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Uint32Array;
  /** The place of each run's draw, in the list that is drawn from. */
  readonly places: Uint32Array;
}

/** Where each draw's rows start, and last where they end. In a time series, a draw is made of full blocks. */
export function drawStarts(total: Total, drawLength = 1): Uint32Array {
  const end = total.rows - (total.rows % drawLength);
  const starts = new Uint32Array(end / drawLength + 1);
  let count = 0;
  for (let row = drawLength; row <= end; row += drawLength) {
    if (row === end || total.drawOf(row) !== total.drawOf(row - 1)) starts[++count] = row;
  }
  return starts.subarray(0, count + 1);
}

function inTimeOrder(portfolios: readonly Portfolio[], drawLength: number): [runs: Runs[], draws: number] {
  const runs = portfolios.map((portfolio) => {
    const starts = drawStarts(portfolio.total, drawLength);
    return { portfolio, starts, places: rowNumbers(starts.length - 1) };
  });
  return [runs, Math.max(...runs.map(({ places }) => places.length))];
}

/** The rows are copied into rank order once. Every sample is then already sorted, and is read from first to last. */
function inRankOrder(portfolios: readonly Portfolio[]): [runs: Runs[], draws: number] {
  const orders = portfolios.map(canonicalOrder);
  const { rows } = portfolios[0].total;
  const isRowByRow = portfolios.length === 1 && drawStarts(portfolios[0].total).length > rows;
  const listed = isRowByRow ? undefined : listDraws(portfolios, orders);
  const runs = portfolios.map(({ table, total }, side) => {
    const order = orders[side];
    const probs = total.probs && pick(total.probs, order);
    return {
      portfolio: new Portfolio(pickRows(table, order), total.withValues(pick(total.values, order), { probs })),
      starts: rowNumbers(total.rows + 1),
      places: listed ? order.map((row) => listed.places[total.drawOf(row)]) : rowNumbers(rows),
    };
  });
  return [runs, listed?.count ?? rows];
}

/** The rows of each run, as often as its draw was picked. */
function repeatRuns({ starts, places }: Runs, times: Uint32Array): Uint32Array {
  let length = 0;
  for (let run = 0; run < places.length; run++) length += times[places[run]] * (starts[run + 1] - starts[run]);
  const picks = new Uint32Array(length);
  for (let run = 0, at = 0; run < places.length; run++) {
    for (let left = times[places[run]]; left > 0; left--) {
      for (let row = starts[run]; row < starts[run + 1]; row++) picks[at++] = row;
    }
  }
  return picks;
}

/** Gives a portfolio's sample, from how often each draw was picked. Null if none of them is in this portfolio. */
function samplerOf(runs: Runs, smoothsLattice: boolean): (times: Uint32Array) => Portfolio | null {
  const { table, total } = runs.portfolio;
  let cells = new Float64Array(0);
  return (times) => {
    const rows = repeatRuns(runs, times);
    if (rows.length === 0) return null;
    const weights = total.probs && pick(total.probs, rows);
    const mass = weights ? sumOf(weights) : 1;
    const probs = weights && weights.map((weight) => weight / mass);
    const copy = (): Table => {
      const size = rows.length * table.units;
      if (cells.length < size) cells = new Float64Array(size);
      return pickRows(table, rows, cells.subarray(0, size));
    };
    return new Portfolio(
      table,
      total.withValues(pick(total.values, rows), { probs, findDraws: undefined, smoothsLattice }),
      {
        rows,
        copy,
      },
    );
  };
}

/** A sample repeats rows and so has fewer distinct totals. It must not pass for a lattice if its source is none. */
function keepsSmoothing(total: Total, { conditioning }: DrawRules): boolean {
  if (total.smoothsLattice) return true;
  if (!conditioning) return total.ranking().groups === total.rows;
  return !isCoarseLattice(total, placeOfQuantile(total, conditioning.level));
}

/**
 * Returns a source of seeded bootstrap samples, which take the same draws from each of the portfolios. Draws are picked
 * alike, and probabilities serve as importance weights. Each sample's tables overwrite those of the one before.
 */
export function jointResampler(portfolios: readonly Portfolio[], rules: DrawRules = {}): () => Portfolio[] {
  const [runs, draws] = rules.drawLength ? inTimeOrder(portfolios, rules.drawLength) : inRankOrder(portfolios);
  const samplers = runs.map((each, side) => samplerOf(each, keepsSmoothing(portfolios[side].total, rules)));
  const times = new Uint32Array(draws);
  let counter = 0;
  return () => {
    for (;;) {
      pickDraws(times, counter);
      counter = (counter + draws) | 0;
      const samples = samplers.map((sample) => sample(times));
      if (samples.every((sample) => sample !== null)) return samples;
    }
  };
}

/** Counts how often each draw comes up in as many picks as there are draws. */
function pickDraws(times: Uint32Array, counter: number): void {
  times.fill(0);
  for (let k = 1; k <= times.length; k++) times[(uniformAt(counter + k) * times.length) | 0]++;
}

export function resampler(portfolio: Portfolio, rules: DrawRules = {}): () => Portfolio {
  const resample = jointResampler([portfolio], rules);
  return () => resample()[0];
}
