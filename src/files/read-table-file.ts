import type { Block } from "../cells/block";
import { checkTableSize, MOST_CELLS, MOST_ROWS } from "../cells/limits";
import { findOasisTable, type OasisTable } from "./oasis";
import { openTable } from "./open-table";
import { columnMeans, type ProposedColumn } from "./proposal";
import type { FileSource, ReadOptions } from "./source";

export interface TableFile {
  /**
   * Row 0 holds the columns' names, and the rest are data: titles, notes and empty lines are gone. Numbers are numbers,
   * a workbook's dates are ISO text, and an error cell or an uncalculated formula is error text.
   */
  readonly block: Block;
  readonly columns: readonly ProposedColumn[];
  readonly oasis: OasisTable | null;
  /** A workbook's visible sheets, and the one that was read. Empty and null for a text file. */
  readonly sheets: readonly string[];
  readonly sheet: string | null;
  /** Sentences for the user on whatever was left out or assumed. */
  readonly notes: readonly string[];
  /** Where a cell of the block is in the file, as `line 7, column 3` or `cell C7`. */
  placeOf(row: number, column: number): string;
}

/**
 * Reads a CSV, TSV or .xlsx file that fits a worksheet. It rejects with an InputError for a bad file, which is an
 * AmbiguousFileError (./source) where a choice by the user would settle it. For a range, see proposeColumns in ./proposal.
 */
export async function readTableFile(source: FileSource, options: ReadOptions = {}): Promise<TableFile> {
  const table = await openTable(source, options);
  const { outline, rows } = table;
  // Lines are only a bound on the rows, so a file that is far too long is refused now, and the rest once read.
  const lines = rows.capacity - outline.firstLine + 1;
  if (lines > 2 * MOST_ROWS || lines * outline.columns.length > 2 * MOST_CELLS) {
    checkTableSize(source.name, lines, outline.columns.length);
  }
  const read = await table.read([outline.columns]);
  const [block] = read.blocks;
  checkTableSize(source.name, block.rows, block.columns);
  const means = columnMeans(block, 1);
  const names = outline.columns.map(({ name }) => name);
  return {
    block,
    columns: outline.columns.map(({ name, role }, j) => ({ name, role, mean: means[j] })),
    oasis: findOasisTable(block, names),
    sheets: rows.sheets,
    sheet: rows.sheet,
    notes: read.notes,
    placeOf: (row, column) => read.placeOf(row, outline.columns[column]),
  };
}
