import { folded } from "../../cells/cell";
import type { Meaning } from "../../cells/headings";
import { didYouMean, quoted } from "../../cells/messages";
import { faultAt, InputError } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { type Outline, type OutlineColumn, withMeaning } from "../outline";
import { FileQuestion, type FileSettings } from "../source";
import { checkOnePerspective } from "./perspectives";

export type Columns = readonly OutlineColumn[];

export interface ChosenColumns {
  readonly range: Columns;
  readonly total: Columns;
  readonly probs: Columns;
}

const MOST_NAMES = 30;

export function namesOf(columns: readonly { name: string }[], joiner = ", "): string {
  const names = columns.slice(0, MOST_NAMES).map(({ name }) => name);
  return names.join(joiner) + (columns.length > MOST_NAMES ? ` and ${columns.length - MOST_NAMES} more` : "");
}

export const quotedNames = (columns: Columns): string =>
  new Intl.ListFormat("en-GB").format(columns.slice(0, 6).map(({ name }) => quoted(name)));

export const meaning = (columns: Columns, ...meanings: Meaning[]): Columns =>
  columns.filter((column) => meanings.includes(column.meaning));

const named = (text: string, columns: Columns): Columns => columns.filter(({ name }) => folded(name) === folded(text));

/** How a setting picks out a column: by its heading, unless another has the same. */
export const keyOf = ({ name, field }: OutlineColumn, columns: Columns): string =>
  named(name, columns).length > 1 ? `${field + 1}-${field + 1}` : name;

/** A heading, a column's number in the file, or a run of numbers such as `2-5`. */
function find(setting: string, text: string, columns: Columns): Columns {
  const matches = named(text, columns);
  if (matches.length === 1) return matches;
  if (matches.length > 1) {
    const numbers = matches.map(({ field }) => field + 1).join(" and ");
    throw faultAt(setting, `columns ${numbers} are all headed ${quoted(text)}.`, "Give the number.");
  }
  const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(text) ?? [];
  const run = columns.filter(({ field }) => field + 1 >= Number(first) && field + 1 <= Number(last));
  if (run.at(-1)?.field === Number(last) - 1) return run;
  const names = columns.map(({ name }) => name);
  const hint = first
    ? "Count the file's columns from 1."
    : didYouMean(text, names, `The columns are ${namesOf(columns)}.`);
  throw faultAt(setting, `there is no column ${quoted(text)}.`, hint);
}

/** The columns that a setting lists. `none` lists no column, but for the units. */
export function columnsIn(setting: string, lists: readonly string[], columns: Columns): Columns {
  const found = lists.flatMap((list) => {
    if (named(list, columns).length > 0) return find(setting, list, columns);
    return setting !== "units" && folded(list) === "none"
      ? []
      : list.split(",").flatMap((text) => find(setting, text, columns));
  });
  const twice = found.find((column, k) => found.indexOf(column) < k);
  if (twice) throw faultAt(setting, `${quoted(twice.name)} is listed twice.`, "Keep one.");
  return found;
}

/** The column that a setting names, null for `none`, or undefined if the setting is not given. */
export function columnIn(
  setting: string,
  text: string | undefined,
  columns: Columns,
): OutlineColumn | null | undefined {
  if (text === undefined) return undefined;
  const [column = null, second] = columnsIn(setting, [text], columns);
  if (second) throw faultAt(setting, `${quoted(text)} is more than one column.`, "Name one.");
  return column;
}

function checkNothingBeside({ doubtful, columns: all }: Outline, units: Columns): void {
  if (doubtful.length === 0) return;
  const reply = (label: string, columns: Columns): { label: string; settings: FileSettings } => ({
    label,
    settings: { units: columns.map((column) => keyOf(column, all)) },
  });
  throw new FileQuestion(
    {
      cause: `Past an empty column, the cells under ${quotedNames(doubtful)} stop short of the table's rows, so they may be no part of it.`,
      remedies: [say`Name the units with ${arg("units")}.`],
    },
    [reply("Leave them out", units), reply("They are units, and blanks are 0", [...units, ...doubtful])],
  );
}

/** The columns that the settings name, and for a setting left out those that the file suggests. */
export function chooseColumns(outline: Outline, columns: Columns, settings: FileSettings): ChosenColumns {
  const [units, total, probs] = (["units", "total", "probs"] as const).map(
    (setting) => settings[setting] && columnsIn(setting, settings[setting], columns),
  );
  const free = columns.filter((column) => ![units, total, probs].some((taken) => taken?.includes(column)));
  const only = (role: "total" | "probability", setting: "total" | "probs"): Columns => {
    const found = meaning(free, role);
    if (found.length < 2) return found;
    throw new FileQuestion(
      {
        cause: `Both ${quotedNames(found.slice(0, 2))} could be the ${role}.`,
        remedies: [say`Choose with ${arg(setting)}.`],
      },
      found.map((column) => ({ label: column.name, settings: { [setting]: [keyOf(column, columns)] } })),
    );
  };
  if (!units) {
    checkNothingBeside(outline, meaning(free, "unit"));
    checkOnePerspective(outline, meaning(free, "unit", "total", "subtotal"), (column) => keyOf(column, columns));
  }
  // A lone column of totals is a book of one unit.
  const isLone = !units && meaning(free, "unit").length === 0 && meaning(free, "total").length === 1;
  const range = units ?? meaning(free, isLone ? "total" : "unit");
  if (range.length === 0) {
    throw new InputError({
      cause: "No column looks like a unit's losses.",
      remedies: [say`Name the units with ${arg("units")}.`],
    });
  }
  const as = (role: Meaning, chosen: Columns): Columns => chosen.map((column) => withMeaning(column, role));
  return {
    range: as("unit", range),
    // As in a worksheet, units that are picked out are ranked by their own sum unless a total is given.
    total: as("total", total ?? (units || isLone ? [] : only("total", "total"))),
    probs: as("probability", probs ?? only("probability", "probs")),
  };
}

/** The line of an account that lists the columns left over, if there are any. */
export function notUsed(columns: Columns, used: readonly (OutlineColumn | null | undefined)[]): string[] {
  const fields = new Set(used.map((column) => column?.field));
  const unused = columns.filter(({ field }) => !fields.has(field));
  const subtotals = meaning(unused, "subtotal");
  return [
    ...(unused.length > 0 ? [`Not used: ${namesOf(unused)}`] : []),
    ...(subtotals.length > 0 ? [`Left out as the sum of other columns: ${namesOf(subtotals)}.`] : []),
  ];
}
