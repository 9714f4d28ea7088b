import type { Ranking, Totals } from "./ranking";

/** A sorted total, kept so that the next measure on the same total need not sort again. */
export interface StoredRanking {
  /** The memory that keeping it holds on to. */
  readonly bytes: number;
}

/** Where rankings are kept between calls. It may drop any entry at any time. A Map will do. */
export interface RankingStore {
  get(key: string): StoredRanking | undefined;
  /** Called once for each sort. */
  set(key: string, ranking: StoredRanking): unknown;
}

interface Entry extends StoredRanking, Pick<Totals, "values" | "probs"> {
  readonly ranking: Ranking;
}

const KEY_SAMPLES = 16;

/** Cheap, and unequal for nearly all unequal totals. A hit is compared in full, so a clash costs only a sort. */
function keyOf({ values, probs, tieFloor }: Totals): string {
  let sample = 0;
  for (let k = 0; k < KEY_SAMPLES; k++) {
    const row = Math.floor((k * values.length) / KEY_SAMPLES);
    sample += (k + 1) * values[row] * (probs?.[row] ?? 1);
  }
  return `ranking ${values.length} ${tieFloor} ${sample}`;
}

function same(a: Float64Array | null, b: Float64Array | null): boolean {
  if (!a || !b) return a === b;
  if (a.buffer === b.buffer && a.byteOffset === b.byteOffset) return true;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function recallRanking(store: RankingStore, totals: Totals): Ranking | undefined {
  const entry = store.get(keyOf(totals)) as Entry | undefined;
  return entry && same(entry.values, totals.values) && same(entry.probs, totals.probs) ? entry.ranking : undefined;
}

export function keepRanking(store: RankingStore, totals: Totals, ranking: Ranking): void {
  const { values, probs } = totals;
  const arrays = [values, probs, ranking.order, ranking.starts, ranking.levels, ranking.exceedance];
  const bytes = arrays.reduce((sum, array) => sum + (array?.buffer.byteLength ?? 0), 0);
  const entry: Entry = { values, probs, ranking, bytes };
  store.set(keyOf(totals), entry);
}
