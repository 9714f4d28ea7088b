import { columnOf, type Table } from "../scenarios/table";
import { coverClasses } from "./cover-classes";
import type { SignedTreaty } from "./signed-treaty";
import type { YearBook } from "./year-book";

/** One unit's losses where they lie in a table of the book. */
interface SourceColumn {
  readonly table: Table;
  readonly column: number;
}

function addColumn(into: Table, pool: number, factor: number, { table, column }: SourceColumn): void {
  const { values, units } = table;
  for (let row = 0; row < into.rows; row++) {
    into.values[row * into.units + pool] += factor * values[row * units + column];
  }
}

/**
 * A book whose units are added up wherever no treaty tells them apart. Its totals are those of the whole book, and
 * work that needs only totals no longer grows with the number of units.
 */
export class PooledBook {
  readonly book: YearBook;
  private readonly poolOf: number[] = [];
  /** For each unit, where its losses come from and the table that they go into. */
  private readonly feeds: { from: SourceColumn; into: Table }[][];
  /** One column for each pooled table. A fresh one for each unit would pile up faster than it is collected. */
  private readonly spares = new Map<Table, Float64Array<ArrayBuffer>>();

  constructor({ years, units, annual, events }: YearBook, treaties: readonly SignedTreaty[]) {
    const pools = coverClasses(
      units,
      treaties.map(({ covers }) => covers),
    );
    pools.forEach((pool, k) => pool.units.forEach((unit) => (this.poolOf[unit] = k)));
    const zeros = (rows: number): Table => ({
      rows,
      units: pools.length,
      values: new Float64Array(rows * pools.length),
    });
    const count = events?.table.rows ?? 0;
    const [pooledAnnual, pooledEvents] = [zeros(annual ? years : 0), zeros(count)];
    this.feeds = this.poolOf.map((_, unit) =>
      annual && unit < annual.units ? [{ from: { table: annual, column: unit }, into: pooledAnnual }] : [],
    );
    events?.unitOf.forEach((unit, k) => {
      const { table, unitOf } = events;
      this.feeds[unit].push({ from: { table, column: table.units - unitOf.length + k }, into: pooledEvents });
    });
    this.poolOf.forEach((_, unit) => this.add(unit, 1));
    this.book = {
      years,
      units: pools.length,
      annual: annual && pooledAnnual,
      events: events && { ...events, table: pooledEvents, unitOf: [...pools.keys()] },
    };
  }

  /** One of the treaties that it was built for, as it applies to the pools. */
  adapt(treaty: SignedTreaty): SignedTreaty {
    return { ...treaty, covers: [...new Set(treaty.covers.map((unit) => this.poolOf[unit]))].sort((a, b) => a - b) };
  }

  /** Runs `work` while a unit's losses are multiplied by 1 + step. */
  whileGrown<Result>(unit: number, step: number, work: () => Result): Result {
    const pool = this.poolOf[unit];
    const saved = this.feeds[unit].map(({ into }) => columnOf(into, pool, this.spareFor(into)));
    this.add(unit, step);
    const result = work();
    this.feeds[unit].forEach(({ into }, k) =>
      saved[k].forEach((loss, row) => (into.values[row * into.units + pool] = loss)),
    );
    return result;
  }

  private spareFor(table: Table): Float64Array<ArrayBuffer> {
    if (!this.spares.has(table)) this.spares.set(table, new Float64Array(table.rows));
    return this.spares.get(table)!;
  }

  private add(unit: number, factor: number): void {
    for (const { from, into } of this.feeds[unit]) addColumn(into, this.poolOf[unit], factor, from);
  }
}
