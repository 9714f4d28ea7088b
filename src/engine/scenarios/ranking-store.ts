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
