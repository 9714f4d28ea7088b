import { sumOf } from "../numerics/sum";
import { rowNumbers } from "../numerics/sort";
import { Portfolio } from "./portfolio";
import { pick, pickRows, type Table } from "./table";
import { orderWithinTies } from "./tie-breaking";

/** Uniform draws on [0, 1) by SplitMix32. Saved results depend on this very sequence, so no library may change it. */
function seededUniform(): () => number {
  let state = 0;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** A number for each row that tells unequal rows apart. */
function signatures({ rows, units, values }: Table): Float64Array {
  const factors = new Float64Array(units).map((_, j) => 1 / Math.sqrt(j + 2));
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) for (let j = 0; j < units; j++) result[i] += factors[j] * values[i * units + j];
  return result;
}

/** The rows in an order that depends only on what they hold, so that the sheet's order cannot change a draw. */
function canonicalOrder({ table, total }: Portfolio): Uint32Array {
  const ranking = total.ranking();
  if (ranking.groups === total.rows) return ranking.order;
  return orderWithinTies(ranking, [...(total.probs ? [total.probs] : []), signatures(table)]);
}

/**
 * Returns a source of seeded bootstrap samples: rows drawn alike, with their probabilities as importance weights.
 * With `drawLength`, runs of that many consecutive rows are drawn whole. Each sample overwrites the one before.
 */
export function resampler(portfolio: Portfolio, drawLength?: number): () => Portfolio {
  const { table, total } = portfolio;
  const order = drawLength ? rowNumbers(total.rows) : canonicalOrder(portfolio);
  const length = drawLength ?? 1;
  const draws = Math.floor(total.rows / length);
  const uniform = seededUniform();
  const times = new Uint32Array(draws);
  const picks = new Uint32Array(draws * length);
  const cells = new Float64Array(picks.length * table.units);
  return () => {
    times.fill(0);
    for (let k = 0; k < draws; k++) times[Math.floor(uniform() * draws)]++;
    // Counting first leaves the sample in rank order, which saves sorting it.
    for (let draw = 0, at = 0; draw < draws; draw++) {
      for (let k = 0; k < times[draw] * length; k++) picks[at++] = order[draw * length + (k % length)];
    }
    const weights = total.probs && pick(total.probs, picks);
    const mass = weights ? sumOf(weights) : 1;
    const probs = weights && weights.map((weight) => weight / mass);
    return new Portfolio(pickRows(table, picks, cells), total.withValues(pick(total.values, picks), { probs }));
  };
}
