import { floats } from "../numerics/memory";
import { sumOf } from "../numerics/sum";
import type { Ranking } from "./ranking";
import type { Total } from "./total";

/** What a measure makes of the totals: an allocation is these weights times the table. */
export interface Weights {
  readonly values: Float64Array;
  /** The row of each value; a row may come twice. Omitted: one value for every row, in order. */
  readonly rows?: Uint32Array;
  /**
   * What all the weights add to, exactly. Whatever `values` lack of it is spread over the scenarios by probability,
   * so `sum: 0` means "in excess of the mean". The table is then centred, and a large mean cancels without loss.
   */
  readonly sum?: number;
}

/** The weights of the rows in a run of groups, filled in from the groups' own weights, all at once or in parts. */
export class GroupShares {
  readonly weights: Weights;
  private readonly offset: number;

  constructor(
    private readonly total: Total,
    private readonly ranking: Ranking,
    [first, end]: readonly [number, number],
  ) {
    this.offset = ranking.starts[first];
    const rows = ranking.order.subarray(this.offset, ranking.starts[end]);
    // With a weight for every row the kernel reads the table in order, which is faster if most rows have one.
    this.weights =
      2 * rows.length > total.rows ? { values: floats(total.rows) } : { values: floats(rows.length), rows };
  }

  /** Shares each group's weight among its rows by probability. `groupWeights[0]` belongs to the group `first`. */
  share(groupWeights: Float64Array, first: number): Weights {
    const { total, ranking, offset, weights } = this;
    const { order, starts } = ranking;
    const { probs } = total;
    const { values } = weights;
    const inRowOrder = !weights.rows;
    for (let k = 0; k < groupWeights.length; k++) {
      const from = starts[first + k];
      const to = starts[first + k + 1];
      if (to - from === 1) {
        values[inRowOrder ? order[from] : from - offset] = groupWeights[k];
        continue;
      }
      const mass = probs ? total.groupProbability(ranking, first + k) : to - from;
      for (let place = from; place < to; place++) {
        const row = order[place];
        values[inRowOrder ? row : place - offset] = groupWeights[k] * ((probs ? probs[row] : 1) / mass);
      }
    }
    return weights;
  }
}

export function shareWithinGroups(total: Total, ranking: Ranking, groupWeights: Float64Array, first = 0): Weights {
  return new GroupShares(total, ranking, [first, first + groupWeights.length]).share(groupWeights, first);
}

/** Σ factor · weights, as a weight for every row in order. It ignores `sum`. */
export function combine(rowCount: number, ...terms: (readonly [number, Weights])[]): Float64Array {
  const combined = new Float64Array(rowCount);
  for (const [factor, { values, rows }] of terms) {
    for (let k = 0; k < values.length; k++) combined[rows ? rows[k] : k] += factor * values[k];
  }
  return combined;
}

/** Every row's whole weight, in row order: what SUMPRODUCT needs. */
export function rowWeights(weights: Weights, total: Total): Float64Array {
  const values = combine(total.rows, [1, weights]);
  if (weights.sum === undefined) return values;
  const lacking = weights.sum - sumOf(weights.values);
  for (let row = 0; row < total.rows; row++) values[row] += lacking * total.probability(row);
  return values;
}
