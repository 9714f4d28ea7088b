import { type Cell, columnLetters, folded } from "../../cells/cell";
import type { ColumnRole } from "../../cells/headings";
import { spanAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { unusedName } from "../parts/unused-name";

export interface Column {
  /** Stays the same when the column is renamed or moved. It is also the hidden name that follows the column. */
  readonly id: string;
  readonly name: string;
  /** An identifier is left out of every calculation. One column at most is the total, and one the probability. */
  readonly role: ColumnRole;
  readonly division?: string;
  /** It was inserted into the table, and is not used until the user says so. */
  readonly isNew?: boolean;
  /** Its name before it and others were renamed, until the user has checked that they kept their places. */
  readonly formerName?: string;
  /** Set on an unused column that only repeated the units' sum when it was chosen: how far rounding then parted them. */
  readonly sumRounding?: number;
}

/** A table on a sheet, and how to read it. */
export interface Source {
  /** Stays the same through edits, as a column's does. */
  readonly id: string;
  /** From the header row, if there is one, to the last scenario. It is a new object whenever its cells have changed. */
  readonly area: Area;
  readonly headed: boolean;
  /** One for each column of the area. At least one is a unit. */
  readonly columns: readonly Column[];
  /** Option words that every formula on it takes, such as `payoff`. */
  readonly options: readonly string[];
  /** A range that is passed whole, such as a deal or an event table. Its columns have no roles to choose. */
  readonly isPlain?: boolean;
  /** It may have been edited since it was read, and is too large to read again unasked. */
  readonly doubted?: boolean;
  /** Its area together with the rows or columns that have since been filled beside it. */
  readonly outgrown?: Area;
  /** Its cells have been deleted. Undo brings it back. */
  readonly lost?: boolean;
}

/** What the user gave for each unit, by its column's id. */
export type ByUnit<T> = Readonly<Record<string, T | undefined>>;

export function newAnchor(): string {
  return `Comeasure_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
}

export interface Unit extends Column {
  /** Its column of the table, header included. */
  readonly area: Area;
}

export function scenariosIn({ area, headed }: Source): number {
  return area.rows - Number(headed);
}

export function columnsArea({ area }: Source, first: number, last = first): Area {
  return { ...area, column: area.column + first, columns: last - first + 1 };
}

export function unitColumns(source: Source): Unit[] {
  return source.columns.flatMap((column, k) =>
    column.role === "unit" ? [{ ...column, area: columnsArea(source, k) }] : [],
  );
}

export function unitNamesOf(source: Source): string[] {
  return unitColumns(source).map(({ name }) => name);
}

/** Each unit's entry, in the table's order, or null where it has none. */
export function perUnit<T>(source: Source, entries: ByUnit<T>): (T | null)[] {
  return unitColumns(source).map(({ id }) => entries[id] ?? null);
}

/** The table without one of its units, as a book is without the deal that is being priced. */
export function withoutUnit(source: Source, id: string): Source {
  const columns = source.columns.map((column): Column =>
    column.id === id ? { ...column, role: "identifier" } : column,
  );
  return { ...source, columns };
}

/** The ranges that a function is given. */
export interface SourceAreas {
  /** From the first unit to the last. */
  readonly range: Area;
  /** If other columns lie among the units, the map with which GROUPUNITS leaves them out. */
  readonly map: (number | string | null)[][] | null;
  readonly total: Area | null;
  readonly probs: Area | null;
}

/** How a map for GROUPUNITS picks out columns: by number, unless a number could be taken for a name. */
export function mapKeys(names: readonly string[]): (number | string)[] {
  return names.some((name) => /^\d+$/.test(name)) ? [...names] : names.map((_, k) => k + 1);
}

export function areasOf(source: Source): SourceAreas {
  const roles = source.columns.map(({ role }) => role);
  const [first, last] = [roles.indexOf("unit"), roles.lastIndexOf("unit")];
  const spanned = source.columns.slice(first, last + 1);
  const keys = mapKeys(spanned.map(({ name }) => name));
  const only = (role: ColumnRole): Area | null =>
    roles.includes(role) ? columnsArea(source, roles.indexOf(role)) : null;
  return {
    range: columnsArea(source, first, last),
    map: spanned.every(({ role }) => role === "unit")
      ? null
      : spanned.map(({ name, role }, k) => [keys[k], role === "unit" ? name : null]),
    total: only("total"),
    probs: only("probability"),
  };
}

/** `Losses!A1:D1001`, to show. */
export function sourceLabel({ area }: Pick<Source, "area">): string {
  return `${area.sheet}!${spanAddress(area, false)}`;
}

/** Gives every column a name of its own. Without a header, units are numbered as the functions number them. */
export function tidied(source: Source): Source {
  const first = source.columns.findIndex(({ role }) => role === "unit");
  const names: string[] = [];
  const columns = source.columns.map((column, k) => {
    const standIn =
      column.role === "unit" ? `Unit ${k - first + 1}` : `Column ${columnLetters(source.area.column + k)}`;
    names.push(unusedName((source.headed && column.name.trim()) || standIn, names));
    return { ...column, name: names[k] };
  });
  return { ...source, columns };
}

/** A column that becomes the total or the probability takes that role from any other. */
export function withRole(source: Source, at: number, role: ColumnRole): Source {
  const columns = source.columns.map((column, k): Column => {
    if (k === at) return { ...column, role, isNew: undefined, sumRounding: undefined };
    return column.role === role && role !== "unit" ? { ...column, role: "identifier" } : column;
  });
  return tidied({ ...source, columns });
}

/** The source with the names that its first row now holds. */
export function withHeadings(source: Source, firstRow: readonly Cell[]): Source {
  return tidied({ ...source, columns: source.columns.map((column, k) => ({ ...column, name: String(firstRow[k]) })) });
}

export const NO_DIVISION = "Other";

/** Each unit's division, or null if none has one. Names that differ only in case are one division. */
export function divisionsOf(source: Source): string[] | null {
  const typed = unitColumns(source).map(({ division }) => division?.trim() ?? "");
  if (!typed.some(Boolean)) return null;
  const names = typed.map((name) => name || NO_DIVISION);
  return names.map((name) => names.find((other) => folded(other) === folded(name)) ?? name);
}
