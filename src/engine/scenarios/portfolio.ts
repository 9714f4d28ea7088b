import { unitMeans, weightedSums } from "./kernel";
import { columnOf, type Table } from "./table";
import type { Total } from "./total";
import type { Weights } from "./weights";

/** Units' losses beside the total that ranks their scenarios, which need not be their sum. */
export class Portfolio {
  private knownMeans: Float64Array | undefined;

  constructor(
    readonly table: Table,
    readonly total: Total,
  ) {}

  get units(): number {
    return this.table.units;
  }

  get means(): Float64Array {
    return (this.knownMeans ??= unitMeans(this.table, this.total.probs));
  }

  column(unit: number): Float64Array {
    return columnOf(this.table, unit);
  }

  /** Visits the columns one at a time, so that no second copy of the table is held. */
  eachUnit<Result>(visit: (column: Float64Array, unit: number) => Result): Result[] {
    return Array.from({ length: this.units }, (_, unit) => visit(this.column(unit), unit));
  }

  /** Σᵢ wᵢ Xᵢⱼ for each unit j. */
  allocate({ values, rows, sum }: Weights): Float64Array {
    if (sum === undefined) return weightedSums(this.table, values, rows);
    const { means } = this;
    return weightedSums(this.table, values, rows, means).map((excess, j) => excess + sum * means[j]);
  }
}
