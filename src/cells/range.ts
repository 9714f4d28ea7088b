import { faultAt, faultThat, InputError, shown } from "../engine/errors";
import type { Place } from "../engine/faults";
import type { RowSums, Table } from "../engine/scenarios/table";
import { type Block, firstFrom, rowAt } from "./block";
import { findHeading, type Heading } from "./header";
import { settledMark } from "./text-number";
import { readCellNumber } from "./values";

/** One argument's cells, read as a table of numbers under an optional header. */
export interface Range extends Heading {
  readonly argument: string;
  readonly block: Block;
  /** Each column's heading, or undefined where it has none. */
  readonly headings: readonly (string | undefined)[];
  /** Every row from `firstRow` on, with 0 for a blank. Blank rows at the end are still there. */
  readonly table: Table;
  /** The rows of `table` up to the last that is not blank. */
  readonly filledRows: number;
  /** Those of the filled rows that are blank throughout, in order. */
  readonly blankRows: readonly number[];
  readonly textNumbers: number;
  /** The block's own row sums, if they are those of `table`. */
  readonly rowSums: RowSums | undefined;
}

export interface RangeSettings {
  /** The first row is the header, whatever it holds. */
  readonly header?: boolean;
  /** TRUE and FALSE are 1 and 0. */
  readonly booleans?: boolean;
}

export function readRange(argument: string, block: Block, settings: RangeSettings = {}): Range {
  const { columns } = block;
  const { headerRow, firstRow } = findHeading(block, settings.header ?? false);
  const headerCells = headerRow < 0 ? Array<null>(columns).fill(null) : rowAt(block, headerRow);
  // A 0 among headings that were found by their text is a blank, as some hosts hand it over.
  const headings = headerCells.map((cell) =>
    cell === null || (cell === 0 && !settings.header) ? undefined : String(cell).trim(),
  );
  const firstText = firstFrom(block.textAt, firstRow * columns);
  const textNumbers = block.texts.length - firstText;

  let values = block.values.subarray(firstRow * columns);
  if (textNumbers > 0) {
    values = values.slice();
    const mark = settledMark(block.texts.slice(firstText));
    for (let k = firstText; k < block.texts.length; k++) {
      const cell = block.texts[k];
      const at = block.textAt[k];
      const value =
        typeof cell === "boolean" && settings.booleans
          ? Number(cell)
          : readCellNumber(cell, mark, "Enter 0 or clear the cell.");
      if (typeof value !== "number") {
        const place = {
          argument,
          row: Math.floor(at / columns),
          column: at % columns,
          heading: headings[at % columns],
        };
        const mayBeHeader = at < columns && value.code === "not-a-number";
        throw new InputError({
          ...value,
          place,
          settlements: mayBeHeader ? [{ option: "header", when: "this row is a header" }] : [],
        });
      }
      values[at - firstRow * columns] = value;
    }
  }
  const isAsPacked = textNumbers === 0 && !headerCells.some((cell) => typeof cell === "number" && cell !== 0);
  return {
    argument,
    block,
    headerRow,
    firstRow,
    headings,
    table: { rows: block.rows - firstRow, units: columns, values },
    ...findBlanks(block, firstRow),
    textNumbers,
    rowSums: isAsPacked ? { sums: block.rowSums.subarray(firstRow), magnitude: block.rowMagnitude } : undefined,
  };
}

function findBlanks({ blanks, rows, columns }: Block, firstRow: number): Pick<Range, "filledRows" | "blankRows"> {
  const blankRows: number[] = [];
  for (let k = firstFrom(blanks, firstRow * columns); k < blanks.length; k++) {
    if (blanks[k] % columns === 0 && blanks[k + columns - 1] === blanks[k] + columns - 1) {
      blankRows.push(blanks[k] / columns - firstRow);
    }
  }
  let filledRows = rows - firstRow;
  for (; filledRows > 0 && blankRows[blankRows.length - 1] === filledRows - 1; filledRows--) blankRows.pop();
  return { filledRows, blankRows };
}

/** The place of a row of data, or of one of its cells, for a message. */
export function placeIn({ argument, firstRow, headings }: Range, row: number, column?: number): Place {
  return { argument, row: firstRow + row, column, heading: headings[column ?? -1] };
}

/** Each column's heading, or `Unit 1`, ... where it has none. */
export function unitNames({ headings }: Pick<Range, "headings">): string[] {
  return headings.map((heading, column) => heading ?? `Unit ${column + 1}`);
}

export function checkOneColumn({ argument, table }: Range): void {
  if (table.units !== 1)
    throw faultThat(argument, `has ${table.units} columns.`, "Give one column, with a row for each scenario.");
}

/** The error for the cell at this index of a range's table. */
export function negativeCell(range: Range, at: number): InputError {
  const { values, units } = range.table;
  const place = placeIn(range, Math.floor(at / units), at % units);
  return faultAt(place, `${shown(values[at])} is negative.`, "Enter 0 or more.");
}

export function checkNotNegative(range: Range): void {
  const { values } = range.table;
  for (let at = 0; at < values.length; at++) if (values[at] < 0) throw negativeCell(range, at);
}
