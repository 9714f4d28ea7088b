import { type Block, rowAt } from "../cells/block";
import { type ColumnRole, roleOf } from "../cells/headings";
import { findLayout, type Layout, SAMPLE_ROWS } from "../cells/layout";
import { columnName, sampledAmount, meaningsOf } from "../cells/roles";

export interface ProposedColumn {
  /** The heading, or `Unit 3` for a third column without one. */
  readonly name: string;
  readonly role: ColumnRole;
  /** The plain mean over the rows of data, with blanks as 0. Null if any cell is neither a number nor blank. */
  readonly mean: number | null;
}

/** Each column's mean over the rows from `firstRow` on that are not blank. */
export function columnMeans(block: Block, firstRow: number): (number | null)[] {
  const { rows, columns, values, blanks, textAt, texts } = block;
  const start = firstRow * columns;
  const sums = new Float64Array(columns);
  for (let at = start; at < values.length; at += columns) {
    for (let j = 0; j < columns; j++) sums[j] += values[at + j];
  }
  textAt.forEach((at, k) => {
    if (at >= start && !Number.isNaN(sums[at % columns])) sums[at % columns] += sampledAmount(texts[k]);
  });
  let count = rows - firstRow;
  blanks.forEach((at, k) => {
    if (at >= start && at % columns === 0 && blanks[k + columns - 1] === at + columns - 1) count--;
  });
  return Array.from(sums, (sum) => (Number.isFinite(sum / count) ? sum / count : null));
}

export interface Proposal extends Layout {
  /** One for each column of the block. */
  readonly columns: readonly ProposedColumn[];
}

/** Proposes a role for each column of a range, which may have titles and a header. It never throws. */
export function proposeColumns(block: Block, header = false): Proposal {
  const sample = Array.from({ length: Math.min(block.rows, SAMPLE_ROWS) }, (_, row) => rowAt(block, row));
  const { headerRow, firstDataRow, certainty } = findLayout(sample, header);
  const headings = Array.from({ length: block.columns }, (_, j) =>
    headerRow === null ? "" : String(sample[headerRow][j] ?? "").trim(),
  );
  const means = columnMeans(block, firstDataRow);
  const roles = meaningsOf(headings, sample.slice(firstDataRow)).map(roleOf);
  const columns = roles.map((role, j) => ({ name: columnName(headings[j], j), role, mean: means[j] }));
  return { headerRow, firstDataRow, certainty, columns };
}
