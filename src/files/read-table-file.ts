import type { Block } from "../cells/block";
import { InputError } from "../engine/errors";
import type { OasisTable } from "./oasis";
import type { ProposedColumn } from "./roles";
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
 * AmbiguousFileError (./source) where a choice by the user would settle it. For a range, see proposeColumns in ./roles.
 */
export function readTableFile(source: FileSource, options: ReadOptions = {}): Promise<TableFile> {
  options.signal?.throwIfAborted();
  return Promise.reject(new InputError(`${source.name}: reading files is not in this version.`));
}
