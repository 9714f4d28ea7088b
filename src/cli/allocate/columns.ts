import { folded } from "../../cells/cell";
import type { ColumnRole } from "../../cells/headings";
import { nearest, quoted } from "../../cells/messages";
import { InputError } from "../../engine/errors";
import type { OutlineColumn } from "../../files/outline";
import type { Request } from "./request";

type Columns = readonly OutlineColumn[];

export interface ChosenColumns {
  readonly range: Columns;
  readonly total: Columns;
  readonly probs: Columns;
}

const named = (text: string, columns: Columns): Columns => columns.filter(({ name }) => folded(name) === folded(text));

/** A heading, a column's number in the file, or a run of numbers such as `2-5`. */
function find(flag: string, text: string, columns: Columns): Columns {
  const matches = named(text, columns);
  if (matches.length === 1) return matches;
  if (matches.length > 1) {
    const numbers = matches.map(({ field }) => field + 1).join(" and ");
    throw new InputError(`--${flag}: columns ${numbers} are all headed ${quoted(text)}. Give the number.`);
  }
  const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(text) ?? [];
  const run = columns.filter(({ field }) => field + 1 >= Number(first) && field + 1 <= Number(last));
  if (run.at(-1)?.field === Number(last) - 1) return run;
  const names = columns.map(({ name }) => name);
  const hint = first ? "Count the file's columns from 1." : `Did you mean ${quoted(nearest(text, names))}?`;
  throw new InputError(`--${flag}: there is no column ${quoted(text)}. ${hint}`);
}

function listed(flag: string, lists: readonly string[], columns: Columns): Columns {
  const found = lists.flatMap((list) => {
    if (named(list, columns).length > 0) return find(flag, list, columns);
    return flag !== "units" && folded(list) === "none"
      ? []
      : list.split(",").flatMap((text) => find(flag, text, columns));
  });
  const twice = found.find((column, k) => found.indexOf(column) < k);
  if (twice) throw new InputError(`--${flag}: ${quoted(twice.name)} is listed twice. Keep one.`);
  return found;
}

/** The flags' columns, and for a flag left out those that the file suggests. */
export function chooseColumns(columns: Columns, flags: Request["columns"]): ChosenColumns {
  const [units, total, probs] = (["units", "total", "probs"] as const).map(
    (flag) => flags[flag] && listed(flag, flags[flag], columns),
  );
  const free = columns.filter((column) => ![units, total, probs].some((taken) => taken?.includes(column)));
  const proposed = (role: ColumnRole): Columns => free.filter((column) => column.role === role);
  const only = (role: ColumnRole, flag: string): Columns => {
    const [first, second] = proposed(role);
    if (!second) return proposed(role);
    throw new InputError(
      `Both ${quoted(first.name)} and ${quoted(second.name)} could be the ${role}. Choose with --${flag}.`,
    );
  };
  const range = units ?? proposed("unit");
  if (range.length === 0) throw new InputError("No column looks like a unit's losses. Name the units with --units.");
  const as = (role: ColumnRole, chosen: Columns): Columns => chosen.map((column) => ({ ...column, role }));
  return {
    range: as("unit", range),
    // As in a worksheet, units that are picked out are ranked by their own sum unless a total is given.
    total: as("total", total ?? (units ? [] : only("total", "total"))),
    probs: as("probability", probs ?? only("probability", "probs")),
  };
}
