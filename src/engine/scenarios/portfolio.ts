import { unitMeans, weightedSums } from "./kernel";
import { columnOf, type Table } from "./table";
import type { Total } from "./total";
import type { Weights } from "./weights";

/** Rows of a table that stand for a copy of them, which is made only if someone reads it. */
export interface PickedRows {
  readonly rows: Uint32Array;
  copy(): Table;
}

/** Units' losses beside the total that ranks their scenarios, which need not be their sum. */
export class Portfolio {
  private knownMeans: Float64Array | undefined;
  private copied: Table | undefined;

  constructor(
    private readonly source: Table,
    readonly total: Total,
    private readonly picked?: PickedRows,
  ) {}

  get table(): Table {
    return this.picked ? (this.copied ??= this.picked.copy()) : this.source;
  }

  get units(): number {
    return this.source.units;
  }

  get means(): Float64Array {
    return (this.knownMeans ??= unitMeans(this.source, this.total.probs, this.picked?.rows));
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
    const picks = this.picked?.rows;
    const sourceRows = picks && rows ? rows.map((row) => picks[row]) : (picks ?? rows);
    if (sum === undefined) return weightedSums(this.source, values, sourceRows);
    const { means } = this;
    return weightedSums(this.source, values, sourceRows, means).map((excess, j) => excess + sum * means[j]);
  }
}
