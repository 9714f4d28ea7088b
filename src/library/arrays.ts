import { type Block, BlockPacker, packRows } from "../cells/block";
import { OPTIONS } from "../cells/option-table";
import { optionRow, optionWordsIn } from "../cells/options";
import { numberedUnits } from "../cells/unit-values";
import { faultAt } from "../engine/errors";
import { checkMemoryFor } from "./memory";

type Rows = readonly ArrayLike<number>[];

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && typeof (value as ArrayLike<unknown> | null)?.length === "number";
}

function checkFinite(value: unknown, argument: string, row: number, column: number): void {
  if (Number.isFinite(value)) return;
  const cell = typeof value === "number" ? value : JSON.stringify(String(value));
  throw faultAt({ argument, row, column }, `${cell} is not a finite number.`, "Give numbers only.");
}

/**
 * A sheet's blanks count as 0 and its text may be a header. In an array either is a mistake, as is a ragged row.
 * `headerOf` puts a header above the rows, for a function that matches units by name.
 */
export function tableBlock(argument: string, rows: Rows, headerOf?: (columns: number) => string[]): Block {
  if (!isList(rows) || !isList(rows[0])) throw faultAt(argument, "give an array of rows, each an array of numbers.");
  const { length } = rows[0];
  checkMemoryFor(argument, rows.length, length);
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    if (!isList(cells) || cells.length !== length)
      throw faultAt({ argument, row }, `give an array of ${length} numbers, as in the first row.`);
    for (let column = 0; column < length; column++) checkFinite(cells[column], argument, row, column);
  }
  const header = headerOf ? [headerOf(length)] : [];
  const packer = new BlockPacker(header.length + rows.length, length);
  packer.add(header);
  packer.add(rows);
  return packer.finish();
}

export function columnBlock(argument: string, values: ArrayLike<number>): Block {
  if (!isList(values) || values.length === 0) throw faultAt(argument, "give an array with a number for each scenario.");
  checkMemoryFor(argument, values.length, 1);
  const packer = new BlockPacker(values.length, 1);
  const line = [[0]];
  for (let row = 0; row < values.length; row++) {
    checkFinite(values[row], argument, row, 0);
    line[0][0] = values[row];
    packer.add(line);
  }
  return packer.finish();
}

/** One number, a list of them as a row, or a table's rows. */
export function numbersBlock(argument: string, given: number | ArrayLike<number> | Rows): Block {
  if (!isList(given)) return tableBlock(argument, [[given]]);
  return tableBlock(argument, isList(given[0]) ? (given as Rows) : [given as ArrayLike<number>]);
}

/** One word, or a list of them as a row. */
export function wordsBlock(_: string, given: string | readonly (string | number)[]): Block {
  return packRows([[given].flat()]);
}

export function optionsBlock(argument: string, options: readonly string[]): Block {
  const words = optionWordsIn([options].flat().join(" "));
  const layout = words.find((word) => optionRow(word)?.changes === "layout" || optionRow(word) === OPTIONS.header);
  if (layout) throw faultAt(argument, `"${layout}" is for cells on a sheet.`, "Leave it out.");
  return packRows([[words.join(" ")]]);
}

/** Years and events are matched by their units' names, so both get a header. */
export function yearsBlock(years: number | Rows): Block {
  return typeof years === "number" ? numbersBlock("range", years) : tableBlock("range", years, numberedUnits);
}

export function eventsBlock(argument: string, events: Rows): Block {
  return tableBlock(argument, events, (columns) => ["Year", ...numberedUnits(columns - 1)]);
}
