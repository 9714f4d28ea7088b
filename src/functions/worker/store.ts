import { LRUCache } from "lru-cache";
import { type Block, packRows } from "../../cells/block";
import type { Grid } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import type { RankingStore, StoredRanking } from "../../engine/scenarios/ranking-store";
import type { Context } from "../../formulas/definition";
import { buildTable, evaluate } from "../../formulas/evaluate";
import type { FormulaName } from "../../formulas/signatures";
import { contentHash } from "../handles/content-hash";
import { type DerivedTable, formatHandle, type HeldTable, isTable } from "../handles/handle";
import { warmUp } from "./warm-up";

export type HeldArgument = Block | HeldTable | null;

/** Room for a table at the limit of 50 million cells, and its rankings. */
const BUDGET_BYTES = 512 * 2 ** 20;

/** The one cache, of tables and rankings under a byte budget, and the calculations that use it. */
export class Store {
  /** How many times a total has been sorted for the cache. */
  sorts = 0;
  /** Hears of the call that is being served. */
  listener: Context = {};
  private readonly cache: LRUCache<string, Block | StoredRanking>;
  private readonly rankings: RankingStore = {
    get: (key) => this.cache.get(`ranking ${key}`) as StoredRanking | undefined,
    set: (key, ranking) => {
      this.sorts++;
      this.cache.set(`ranking ${key}`, ranking, { size: Math.max(1, Math.ceil(ranking.bytes)) });
    },
  };

  constructor(readonly budget = BUDGET_BYTES) {
    this.cache = new LRUCache({ maxSize: budget });
  }

  get bytes(): number {
    return this.cache.calculatedSize;
  }

  readonly warmUp = warmUp;

  /** Holds a block once, however many ranges have its content. Returns its hash. */
  async keep(block: Block): Promise<string> {
    const hash = await contentHash(block);
    if (!this.cache.get(hash)) this.cache.set(hash, block, { size: bytesOf(block) });
    return hash;
  }

  /** Lets go of a block that an edit has replaced, and of the tables built from it. */
  drop(hash: string): void {
    for (const key of [...this.cache.keys()]) if (key.includes(hash)) this.cache.delete(key);
  }

  /** The hashes of the ranges that must be read before these tables can be used. */
  missing(tables: readonly HeldTable[]): string[] {
    return tables.flatMap((table) => {
      if (this.cache.get(keyOf(table))) return [];
      return "hash" in table ? [table.hash] : this.missing(table.from.filter(isTable));
    });
  }

  build(table: DerivedTable): void {
    this.blockOf(table);
  }

  evaluate(name: FormulaName, args: readonly HeldArgument[]): Grid {
    // Looking up a ranking takes a pass over the totals, which pays only for a table that is held.
    const context = args.some(isTable) ? { rankings: this.rankings } : {};
    const blocks = args.map((argument) => (isTable(argument) ? this.blockOf(argument) : argument));
    return evaluate(name, blocks, { ...this.listener, ...context });
  }

  private blockOf(table: HeldTable): Block {
    const held = this.cache.get(keyOf(table));
    if (held) return held as Block;
    if ("hash" in table) {
      throw new InputError(
        `The tables in this formula need more than the ${Math.round(this.budget / 2 ** 20)} MB that Comeasure holds at once. Use fewer scenarios or units.`,
      );
    }
    const args = table.from.map((argument) =>
      isTable(argument) ? this.blockOf(argument) : argument && packRows(argument),
    );
    const block = buildTable(table.make, args, { onProgress: this.listener.onProgress, rankings: this.rankings });
    this.cache.set(keyOf(table), block, { size: bytesOf(block) });
    return block;
  }
}

function keyOf(table: HeldTable): string {
  return "hash" in table ? table.hash : formatHandle(table);
}

function bytesOf({ values, rowSums, blanks, textAt, texts }: Block): number {
  const textBytes = texts.reduce((bytes: number, text) => bytes + 24 + 2 * String(text).length, 0);
  return 1_000 + values.byteLength + rowSums.byteLength + blanks.byteLength + textAt.byteLength + textBytes;
}
