import { Sum } from "../numerics/sum";
import { firstWhere } from "../numerics/search";
import { covers, rank, type Ranking, snapToExceedance, TIE_RATIO, type Totals } from "./ranking";
import { keepRanking, type RankingStore, recallRanking } from "./ranking-store";

const SUM_ROUNDING = 1e-15;
const FEWEST_SMOOTH_ROWS = 1000;

export interface TotalSettings {
  /** Positive and adding to 1. Omitted or null: equal. */
  readonly probs?: Float64Array | null;
  /** For totals that were added up, the largest Σ|Xⱼ| in a row. */
  readonly magnitude?: number;
  /** The rows are a sample from a continuous distribution, not the distribution itself. Omitted: by their number. */
  readonly smooth?: boolean;
  /** Conditioning is smoothed even among a few distinct totals. By default, only if `smooth` was asked for. */
  readonly smoothsLattice?: boolean;
  /** Finds `draws`. It is called only for a standard error or a resampling, and may refuse the input. */
  readonly findDraws?: () => Uint32Array | null;
  /** VaR is the smallest y with F(y) > q, in place of F(y) ≥ q. */
  readonly upper?: boolean;
  readonly store?: RankingStore;
  /** A ranking to use in place of the totals' own. */
  readonly ranking?: Ranking;
}

/** The total loss Y of each scenario, as a distribution. It ranks itself only when, and as far as, it is asked to. */
export class Total implements Totals {
  readonly rows: number;
  readonly probs: Float64Array | null;
  readonly magnitude: number;
  readonly smooth: boolean;
  readonly smoothsLattice: boolean;
  readonly upper: boolean;
  readonly tieFloor: number;
  /** E|Y|. */
  readonly meanSize: number;
  private readonly store: RankingStore | undefined;
  private readonly findDraws: TotalSettings["findDraws"];
  private knownDraws: Uint32Array | null | undefined;
  private knownRanking: Ranking | undefined;
  private knownMean: number | undefined;
  private knownExtremes: readonly [number, number] | undefined;

  constructor(
    readonly values: Float64Array,
    {
      probs = null,
      magnitude = 0,
      smooth,
      smoothsLattice,
      findDraws,
      upper = false,
      store,
      ranking,
    }: TotalSettings = {},
  ) {
    this.rows = values.length;
    this.probs = probs;
    this.magnitude = magnitude;
    this.smooth = smooth ?? (probs === null && this.rows >= FEWEST_SMOOTH_ROWS);
    this.smoothsLattice = smoothsLattice ?? smooth === true;
    this.findDraws = findDraws;
    this.upper = upper;
    this.meanSize = meanSize(values, probs);
    this.tieFloor = Math.max(TIE_RATIO * this.meanSize, SUM_ROUNDING * magnitude);
    this.store = store;
    this.knownRanking = ranking;
  }

  /** Other totals for the same scenarios, under the same conventions. */
  withValues(values: Float64Array, settings: TotalSettings = {}): Total {
    const { probs, magnitude, smooth, smoothsLattice, upper } = this;
    const findDraws = values.length === this.rows ? this.findDraws : undefined;
    return new Total(values, { probs, magnitude, smooth, smoothsLattice, findDraws, upper, ...settings });
  }

  probability(row: number): number {
    return this.probs ? this.probs[row] : 1 / this.rows;
  }

  /** The number of each row's draw, never falling. The samples of one year share a number. Null: row k is draw k. */
  get draws(): Uint32Array | null {
    if (this.knownDraws === undefined) this.knownDraws = this.findDraws?.() ?? null;
    return this.knownDraws;
  }

  drawOf(row: number): number {
    return this.draws?.[row] ?? row;
  }

  /** One more than the number of the last draw. */
  get drawCount(): number {
    return this.drawOf(this.rows - 1) + 1;
  }

  /** How near to `amount` a total must be to tie with it. */
  tolerance(amount: number): number {
    return Math.max(this.tieFloor, TIE_RATIO * Math.abs(amount));
  }

  /** The largest total that does not count as above `amount`. */
  tiesUpTo(amount: number): number {
    return amount + this.tolerance(amount);
  }

  /** E f(Y). */
  expect(f: (loss: number) => number): number {
    const { values, probs, rows } = this;
    const sum = new Sum();
    for (let i = 0; i < rows; i++) sum.add((probs ? probs[i] : 1 / rows) * f(values[i]));
    return sum.value;
  }

  /** Each scenario's probability times f(its total). */
  weigh(f: (loss: number) => number): Float64Array {
    const { values, probs, rows } = this;
    const weights = new Float64Array(rows);
    for (let i = 0; i < rows; i++) weights[i] = (probs ? probs[i] : 1 / rows) * f(values[i]);
    return weights;
  }

  get mean(): number {
    return (this.knownMean ??= meanOf(this.values, this.probs));
  }

  /** The mean of another column of the same scenarios. */
  meanOf(column: Float64Array): number {
    return meanOf(column, this.probs);
  }

  get lowest(): number {
    return (this.knownExtremes ??= extremes(this.values))[0];
  }

  get highest(): number {
    return (this.knownExtremes ??= extremes(this.values))[1];
  }

  /** Whether all totals are one tie group. */
  get isConstant(): boolean {
    return this.highest - this.lowest <= this.tolerance(this.highest);
  }

  /** The standard deviation, scaled on the way so that the squares neither overflow nor vanish. */
  deviation(): number {
    if (this.isConstant) return 0;
    const { mean } = this;
    const spread = this.highest - this.lowest;
    return spread * Math.sqrt(this.expect((loss) => ((loss - mean) / spread) ** 2));
  }

  /** A ranking of more than the worst `reach` of probability; by default, of every scenario. */
  ranking(reach = 1): Ranking {
    const known = (this.knownRanking ??= this.store && recallRanking(this.store, this));
    if (known && covers(known, reach)) return known;
    // If the tail that was ranked before is too short, rank everything, so that no total is sorted more than twice.
    this.knownRanking = rank(this, known ? 1 : reach);
    if (this.store) keepRanking(this.store, this, this.knownRanking);
    return this.knownRanking;
  }

  /** The group of `ranking` that holds VaR at level q. */
  quantileGroup(ranking: Ranking, q: number): number {
    const { exceedance, groups } = ranking;
    const tail = snapToExceedance(ranking, 1 - q);
    return firstWhere(groups - 1, (k) => (this.upper ? exceedance[k + 1] < tail : exceedance[k + 1] <= tail));
  }

  /** VaR at level q. */
  quantile(q: number): number {
    const ranking = this.ranking(1 - q);
    return ranking.levels[this.quantileGroup(ranking, q)];
  }

  /** The probability of one group of a ranking, summed afresh since a difference would lose a small one. */
  groupProbability({ order, starts }: Ranking, group: number): number {
    if (!this.probs) return (starts[group + 1] - starts[group]) / this.rows;
    let mass = 0;
    for (let place = starts[group]; place < starts[group + 1]; place++) mass += this.probs[order[place]];
    return mass;
  }
}

function meanSize(values: Float64Array, probs: Float64Array | null): number {
  const equal = 1 / values.length;
  let sum = 0;
  let i = 0;
  // Every total makes this pass, so it adds four rows at a time, which the processor can overlap.
  for (const end = probs ? 0 : values.length - 3; i < end; i += 4) {
    const pair = equal * Math.abs(values[i]) + equal * Math.abs(values[i + 1]);
    sum += pair + (equal * Math.abs(values[i + 2]) + equal * Math.abs(values[i + 3]));
  }
  for (; i < values.length; i++) sum += (probs ? probs[i] : equal) * Math.abs(values[i]);
  return sum;
}

/** The second pass corrects the first one's rounding, so that the mean of equal values is exactly that value. */
function meanOf(values: Float64Array, probs: Float64Array | null): number {
  const equal = 1 / values.length;
  let mean = 0;
  for (let pass = 0; pass < 2; pass++) {
    let rest = 0;
    for (let i = 0; i < values.length; i++) rest += (probs ? probs[i] : equal) * (values[i] - mean);
    mean += rest;
  }
  return mean;
}

function extremes(values: Float64Array): [number, number] {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  return [lowest, highest];
}
