import type { Table } from "../scenarios/table";
import { coverClasses } from "./cover-classes";
import type { SignedTreaty } from "./signed-treaty";
import type { YearBook } from "./year-book";

/** Units added up wherever no treaty tells them apart. Work that needs only totals then no longer grows with the units. */
export class Pooling {
  readonly poolOf: number[] = [];
  readonly pools: number[];

  constructor(units: number, treaties: readonly SignedTreaty[]) {
    const classes = coverClasses(
      units,
      treaties.map(({ covers }) => covers),
    );
    classes.forEach((members, pool) => members.units.forEach((unit) => (this.poolOf[unit] = pool)));
    this.pools = [...classes.keys()];
  }

  /** One of the treaties that it was built for, as it applies to the pools. */
  adapt(treaty: SignedTreaty): SignedTreaty {
    return { ...treaty, covers: [...new Set(treaty.covers.map((unit) => this.poolOf[unit]))].sort((a, b) => a - b) };
  }

  /** A copy of a book with a column for each pool. */
  pooled({ years, annual, events }: YearBook): YearBook {
    return {
      years,
      units: this.pools.length,
      annual: annual && this.addUp(annual, this.poolOf.slice(0, annual.units)),
      events: events && {
        ...events,
        table: this.addUp(
          events.table,
          events.unitOf.map((unit) => this.poolOf[unit]),
        ),
        unitOf: this.pools,
      },
    };
  }

  /** `poolOfColumn` is for the table's last columns, which are its losses. */
  private addUp({ rows, units, values }: Table, poolOfColumn: readonly number[]): Table {
    const [pools, first] = [this.pools.length, units - poolOfColumn.length];
    const sums = new Float64Array(rows * pools);
    for (let row = 0; row < rows; row++) {
      for (let k = 0; k < poolOfColumn.length; k++)
        sums[row * pools + poolOfColumn[k]] += values[row * units + first + k];
    }
    return { rows, units: pools, values: sums };
  }
}
