import { uniformAt } from "../numerics/random";
import { sumOf } from "../numerics/sum";
import { Portfolio } from "./portfolio";
import { pick, pickRows, type Table } from "./table";
import { orderWithinTies } from "./tie-breaking";

/** Fills `picks` with runs of `length` rows. They stay in order, which saves sorting them. */
function drawRuns(length: number, sample: number, picks: Uint32Array): void {
  const runs = picks.length / length;
  const times = new Uint32Array(runs);
  for (let k = 1; k <= runs; k++) times[(uniformAt(sample * runs + k) * runs) | 0]++;
  for (let run = 0, at = 0; run < runs; run++) {
    for (let left = times[run]; left > 0; left--) {
      for (let k = 0; k < length; k++) picks[at++] = run * length + k;
    }
  }
}

/** A number for each row that tells unequal rows apart. */
function signatures({ rows, units, values }: Table): Float64Array {
  const factors = new Float64Array(units).map((_, j) => 1 / Math.sqrt(j + 2));
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) for (let j = 0; j < units; j++) result[i] += factors[j] * values[i * units + j];
  return result;
}

/** An order of the rows that depends only on what they hold, so that the sheet's order cannot change a draw. */
function canonicalOrder({ table, total }: Portfolio): Uint32Array {
  const ranking = total.ranking();
  if (ranking.groups === total.rows) return ranking.order;
  return orderWithinTies(ranking, [...(total.probs ? [total.probs] : []), signatures(table)]);
}

/** The rows are copied into that order once, so that each sample can read them from first to last. */
function inCanonicalOrder(portfolio: Portfolio): Portfolio {
  const { table, total } = portfolio;
  const order = canonicalOrder(portfolio);
  const probs = total.probs && pick(total.probs, order);
  return new Portfolio(pickRows(table, order), total.withValues(pick(total.values, order), { probs }));
}

/**
 * Returns a source of seeded bootstrap samples: rows drawn alike, with their probabilities as importance weights.
 * With `drawLength`, runs of that many consecutive rows are drawn whole. Each sample overwrites the one before.
 */
export function resampler(portfolio: Portfolio, drawLength?: number): () => Portfolio {
  const { table, total } = drawLength ? portfolio : inCanonicalOrder(portfolio);
  const length = drawLength ?? 1;
  const picks = new Uint32Array(total.rows - (total.rows % length));
  const cells = new Float64Array(picks.length * table.units);
  let samples = 0;
  return () => {
    drawRuns(length, samples++, picks);
    const weights = total.probs && pick(total.probs, picks);
    const mass = weights ? sumOf(weights) : 1;
    const probs = weights && weights.map((weight) => weight / mass);
    return new Portfolio(pickRows(table, picks, cells), total.withValues(pick(total.values, picks), { probs }));
  };
}
