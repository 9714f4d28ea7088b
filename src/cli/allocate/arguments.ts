import { totalmem } from "node:os";
import type { Block } from "../../cells/block";
import { counted } from "../../cells/limits";
import { brief } from "../../cells/messages";
import { numberOrFault } from "../../cells/values";
import { InputError } from "../../engine/errors";
import type { OpenTable } from "../../files/open-table";
import type { OutlineColumn } from "../../files/outline";
import { UNCALCULATED } from "../../files/xlsx/sheet";
import { type Locate, located } from "./wording";

const MOST_FILE_CELLS = 1_000_000_000;
/** The table, and as much again to rank and weigh it. */
const BYTES_PER_CELL = 16;

/** A file's columns, read as the arguments of a worksheet function. */
export interface FileArguments<Name extends string> {
  /** Null for an argument with no columns. */
  readonly blocks: Readonly<Record<Name, Block | null>>;
  readonly notes: readonly string[];
  /** Runs a formula on the blocks, and puts the file's lines and columns in any error that names a cell. */
  readonly placed: <Result>(formula: () => Result) => Result;
}

function checkSize(rows: number, columns: number): void {
  const most = Math.min(MOST_FILE_CELLS, Math.floor(totalmem() / BYTES_PER_CELL));
  if (rows * columns <= most) return;
  const size = `${counted(rows)} lines of ${counted(columns)} columns`;
  throw new InputError(`${size} are past the limit here of ${counted(most)} cells. Use fewer scenarios or --units.`);
}

export async function readArguments<Name extends string>(
  table: OpenTable,
  columns: Readonly<Record<Name, readonly OutlineColumn[]>>,
): Promise<FileArguments<Name>> {
  const names = (Object.keys(columns) as Name[]).filter((name) => columns[name].length > 0);
  const groups = names.map((name) => columns[name]);
  checkSize(table.rows.capacity, groups.flat().length);
  const read = await table.read(groups);
  const placeOf = (row: number, column?: OutlineColumn): string =>
    read.placeOf(row, column) + (column ? ` (${brief(column.name)})` : "");

  // Whatever is still text is no number. A formula would take it for a note if it stood in the first row.
  read.blocks.forEach(({ texts, textAt, columns: width }, k) => {
    if (texts.length === width) return;
    const fault =
      texts[width] === UNCALCULATED
        ? "the formula was saved without its value. Open the workbook in Excel, and save it again."
        : numberOrFault(texts[width], null, "Correct it, or choose the columns with --units.");
    throw new InputError(`${placeOf(Math.floor(textAt[width] / width), groups[k][textAt[width] % width])}: ${fault}`);
  });

  const locate: Locate = ({ argument, row, column = -1 }) =>
    row === undefined || !(argument in columns) ? undefined : placeOf(row, columns[argument as Name][column]);
  const blocks = Object.keys(columns).map((name) => [name, read.blocks[names.indexOf(name as Name)] ?? null]);
  return {
    blocks: Object.fromEntries(blocks) as Record<Name, Block | null>,
    notes: read.notes,
    placed: (formula) => located(locate, formula),
  };
}
