import { type Block, packRows } from "../cells/block";
import { checkTableSize } from "../cells/limits";
import type { OpenTable } from "./open-table";
import { columnMeans, type ProposedColumn } from "./proposal";
import type { ScenarioTable } from "./shapes/scenario-table";
import type { StackedSeries } from "./shapes/stacked-series";

/** A table with all of its columns, to be copied to a sheet. */
export interface TableCopy {
  /**
   * Row 0 holds the columns' names, and the rest are data: titles, notes and empty lines are gone. Numbers are numbers,
   * a workbook's dates are ISO text, and an error cell or an uncalculated formula is error text.
   */
  readonly block: Block;
  readonly columns: readonly ProposedColumn[];
  /** Sentences for the user on whatever was left out or assumed. */
  readonly notes: readonly string[];
}

/** Reads every column of a table, in the roles and without the rows that a reading of it has settled. */
export async function copyOf(
  table: OpenTable,
  reading?: Pick<ScenarioTable, "columns" | "omitted">,
): Promise<TableCopy> {
  await table.checkFitsSheet();
  const columns = (reading ?? table.outline).columns.filter(({ meaning }) => meaning !== "aside");
  const { blocks, notes } = await table.read({ groups: [columns], omitted: reading?.omitted, keepsText: true });
  const block = blocks[0]!;
  checkTableSize("The table", block.rows, block.columns);
  const means = columnMeans(block, 1);
  return { block, columns: columns.map(({ name, role }, j) => ({ name, role, mean: means[j] })), notes };
}

/** Series side by side, after their dates. */
export function copyOfSeries({
  names,
  table: { rows, units, values },
  dateName,
  dates,
  notes,
}: StackedSeries): TableCopy {
  checkTableSize("The table", rows + 1, units + 1);
  const block = packRows([
    [dateName, ...names],
    ...dates.map((date, row) => [date, ...values.subarray(row * units, (row + 1) * units)]),
  ]);
  const means = columnMeans(block, 1);
  const columns = [dateName, ...names].map((name, j) => ({
    name,
    role: j === 0 ? ("identifier" as const) : ("unit" as const),
    mean: means[j],
  }));
  return { block, columns, notes };
}
