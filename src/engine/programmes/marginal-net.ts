import type { Measure } from "../measures/definition";
import { rowNumbers } from "../numerics/sort";
import { Ledger } from "./ledger";
import { Pooling } from "./pooling";
import type { SignedTreaty } from "./signed-treaty";
import { loadYear, mostRowsInYear, type YearBook } from "./year-book";
import { totalOverYears, type YearWeights } from "./year-weights";

const MARGINAL_STEP = 0.01;
const YEARS_PER_REPORT = 1_000;

/** One year at a time, pooled, and settled again with each unit resized. It never copies more of the book than that. */
class ResizedYear {
  readonly ledger: Ledger;
  private readonly poolOf: readonly number[];
  private readonly losses: Float64Array;
  /** The year by pool, as it is and as the ledger reads it. */
  private readonly pooled: Float64Array;
  private readonly resized: Float64Array;
  private readonly starts: Uint32Array;
  private rows = 0;

  constructor(
    private readonly book: YearBook,
    treaties: readonly SignedTreaty[],
  ) {
    const pooling = new Pooling(book.units, treaties);
    const [most, units] = [mostRowsInYear(book), pooling.pools.length];
    this.poolOf = pooling.poolOf;
    this.losses = new Float64Array(most * book.units);
    this.pooled = new Float64Array(most * units);
    this.resized = new Float64Array(most * units);
    this.starts = Uint32Array.of(0, most - 1);
    const annual = { rows: 1, units, values: this.resized };
    const table = { rows: most - 1, units, values: this.resized.subarray(units) };
    const events = { table, unitOf: pooling.pools, starts: this.starts, order: rowNumbers(most - 1) };
    this.ledger = new Ledger(
      { years: 1, units, annual, events },
      treaties.map((treaty) => pooling.adapt(treaty)),
      true,
    );
  }

  load(year: number): void {
    const { losses, pooled, resized, poolOf } = this;
    const [units, pools] = [this.book.units, this.ledger.book.units];
    this.rows = loadYear(this.book, year, losses, losses);
    this.starts[1] = this.rows - 1;
    pooled.fill(0, 0, this.rows * pools);
    for (let row = 0; row < this.rows; row++) {
      for (let unit = 0; unit < units; unit++) pooled[row * pools + poolOf[unit]] += losses[row * units + unit];
    }
    for (let at = 0; at < this.rows * pools; at++) resized[at] = pooled[at];
  }

  /** Has the ledger settle and add up the year, with one unit's losses multiplied by 1 + step. */
  settleWith(unit: number, step: number): void {
    const { losses, pooled, resized, rows, ledger } = this;
    const { units } = this.book;
    const pools = ledger.book.units;
    const pool = this.poolOf[unit];
    for (let row = 0; row < rows; row++) resized[row * pools + pool] += step * losses[row * units + unit];
    ledger.settle(0);
    ledger.sumNet();
    for (let at = pool; at < rows * pools; at += pools) resized[at] = pooled[at];
  }
}

/**
 * The central difference of the net measure in each unit's size. The treaties' terms are amounts, and stay fixed.
 * `spare` is two arrays, each with a place for every unit in every year, which are overwritten.
 */
export function marginalNet(
  book: YearBook,
  treaties: readonly SignedTreaty[],
  weights: YearWeights,
  measure: Measure,
  spare: readonly [Float64Array, Float64Array],
  onProgress?: (done: number) => void,
): Float64Array {
  const { length } = weights.years;
  const year = new ResizedYear(book, treaties);
  const sides = spare.map((totals, k) => ({
    step: k === 0 ? MARGINAL_STEP : -MARGINAL_STEP,
    totals,
    magnitudes: new Float64Array(book.units),
  }));
  for (let place = 0; place < length; place++) {
    if (place % YEARS_PER_REPORT === 0) onProgress?.(place / length);
    year.load(weights.years[place]);
    for (const { step, totals, magnitudes } of sides) {
      for (let unit = 0; unit < book.units; unit++) {
        year.settleWith(unit, step);
        totals[unit * length + place] = year.ledger.netTotal;
        magnitudes[unit] = Math.max(magnitudes[unit], year.ledger.netSize);
      }
    }
  }
  return new Float64Array(book.units).map((_, unit) => {
    const [grown, shrunk] = sides.map(({ totals, magnitudes }) =>
      measure.value(totalOverYears(totals.subarray(unit * length, (unit + 1) * length), weights, magnitudes[unit])),
    );
    return (grown - shrunk) / (2 * MARGINAL_STEP);
  });
}
