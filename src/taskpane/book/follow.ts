import { folded } from "../../cells/cell";
import type { Area } from "../../workbook/workbook";
import { type Column, newAnchor, type Source, tidied } from "./source";

/** Where the workbook now has a table, and each of the columns that it had when it was chosen. */
export interface Whereabouts {
  readonly area: Area;
  readonly columns: readonly (Area | null)[];
  readonly headings: readonly string[];
  readonly headed: boolean;
}

/**
 * The table as it now stands. A column is known by its heading if that has only moved, as when new data are pasted in
 * another order, and else by its cells, as when it is renamed. A unit that has both moved and been renamed is
 * guessed at, and marked for the user to check. Any other column is new.
 */
export function followed(held: Source, { area, columns: places, headings, headed }: Whereabouts): Source {
  const isAt = (known: number, k: number): boolean =>
    places[known]?.sheet === area.sheet && places[known].column === area.column + k;
  const isNamed = (known: number, k: number): boolean =>
    headed && held.headed && held.columns[known].name === headings[k];
  const mayBe = (known: number, k: number): boolean =>
    held.columns[known].role === "unit" && places[known] !== null && places.some((_, other) => isAt(other, k));
  const found = new Map<number, Column>();
  const guessed = new Set<number>();
  const unplaced = new Set(held.columns.keys());
  for (const matches of [(known: number, k: number) => isAt(known, k) && isNamed(known, k), isNamed, isAt, mayBe]) {
    for (const known of unplaced) {
      const k = headings.findIndex((_, place) => !found.has(place) && matches(known, place));
      if (k < 0) continue;
      found.set(k, held.columns[known]);
      unplaced.delete(known);
      if (matches === mayBe) guessed.add(k);
    }
  }
  const columns = headings.map((name, k): Column => {
    const known = found.get(k);
    if (known) return guessed.has(k) ? { ...known, name, formerName: known.name } : { ...known, name };
    return held.isPlain
      ? { id: newAnchor(), name, role: "unit" }
      : { id: newAnchor(), name, role: "identifier", isNew: true };
  });
  if (!columns.some(({ role }) => role === "unit")) return { ...held, lost: true };
  const formerNames = headings.map((heading, k) => {
    const known = found.get(k);
    return headed && held.headed && heading !== "" && !known?.isNew ? known?.name : undefined;
  });
  return withFormerNames(tidied({ ...held, area, headed, columns }), formerNames);
}

/**
 * Marks the columns that had other names, if there are several. They may also have been pasted in each other's
 * places, which nothing in the workbook would show.
 */
export function withFormerNames(source: Source, names: readonly (string | undefined)[]): Source {
  const isRenamed = ({ name }: Column, k: number): boolean => folded(names[k] ?? name) !== folded(name);
  if (source.columns.filter(isRenamed).length < 2) return source;
  const columns = source.columns.map((column, k) =>
    isRenamed(column, k) ? { ...column, formerName: names[k] } : column,
  );
  return { ...source, columns };
}

/** Whether two sources are the same table, though one may have more rows or columns. */
export function isSameTable({ area: one, lost }: Source, { area: other }: Pick<Source, "area">): boolean {
  return (
    !lost &&
    one.sheet === other.sheet &&
    one.row < other.row + other.rows &&
    other.row < one.row + one.rows &&
    one.column < other.column + other.columns &&
    other.column < one.column + one.columns
  );
}

/** `chosen`, under the ids of the table in use if it is that table again, so that what was typed for its units stays. */
export function continuing(
  inUse: Source | null,
  chosen: Source,
  merge = (known: Column, column: Column): Column => ({ ...column, id: known.id }),
): Source {
  if (!inUse || !isSameTable(inUse, chosen)) return chosen;
  const columns = chosen.columns.map((column, k) => {
    const known = inUse.columns[chosen.area.column + k - inUse.area.column] as Column | undefined;
    return known ? merge(known, column) : column;
  });
  return { ...chosen, id: inUse.id, columns };
}

/** A newly chosen table. If it is the one in use, with more or fewer cells, the user's choices about it stay. */
export function chosenAgain(inUse: Source | null, chosen: Source): Source {
  if (!inUse || !isSameTable(inUse, chosen)) return chosen;
  const merged = continuing(inUse, chosen, (known, column) =>
    known.isNew ? { ...column, id: known.id } : { ...known, name: column.name },
  );
  const count = (role: Column["role"]): number => merged.columns.filter((column) => column.role === role).length;
  const fits = count("unit") > 0 && count("total") <= 1 && count("probability") <= 1;
  const options = [...new Set([...inUse.options.filter((word) => word !== "header"), ...chosen.options])];
  return { ...(fits ? tidied(merged) : continuing(inUse, chosen)), options };
}
