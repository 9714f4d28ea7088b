import { folded } from "../../cells/cell";
import { InputError } from "../../engine/errors";
import type { Area } from "../workbook";
import { areaOf } from "./run";

/** What stands between brackets, where an apostrophe escapes the next character. */
const ITEM = String.raw`\[((?:'.|[^[\]'])*)\]`;
const SPECIFIER = new RegExp(
  String.raw`^(?:${ITEM}|\[\s*(?:\[(#All|#Data)\]\s*,\s*)?${ITEM}(?:\s*:\s*${ITEM})?\s*\])$`,
  "is",
);

/**
 * A table, or the columns that a specifier such as `[Motor]` or `[[Motor]:[Marine]]` picks from it. The header row is
 * included unless the specifier says `#Data`. The total row never is, since it is no scenario.
 */
export async function tableArea(table: Excel.Table, specifier = "[]"): Promise<Area> {
  const match = SPECIFIER.exec(specifier);
  const [, lone, part, from = lone, to = from] = match ?? [];
  const isWhole = /^(?:#all|#data)?$/i.test(from);
  if (!match || (from.startsWith("#") && !isWhole)) {
    throw new InputError(
      `Give columns of a table as ${table.name}[Motor] or ${table.name}[[Motor]:[Marine]], not ${specifier}.`,
    );
  }

  table.load("showHeaders");
  table.columns.load("items/name");
  const body = (await areaOf(table.getDataBodyRange()))!;
  const headings = table.columns.items.map((column) => folded(column.name));
  const indexOf = (escaped: string): number => {
    const heading = escaped.replace(/'(.)/gs, "$1");
    const index = headings.indexOf(folded(heading));
    if (index < 0) throw new InputError(`The table ${table.name} has no column "${heading}". Check its header row.`);
    return index;
  };
  const [first, last] = isWhole ? [0, body.columns - 1] : [indexOf(from), indexOf(to)].sort((a, b) => a - b);
  const header = table.showHeaders && folded(part ?? from) !== "#data" ? 1 : 0;
  return {
    ...body,
    row: body.row - header,
    rows: body.rows + header,
    column: body.column + first,
    columns: last - first + 1,
  };
}
