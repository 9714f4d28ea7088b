import type { ColumnRole } from "../../cells/headings";
import { optionRow, optionWordsIn } from "../../cells/options";
import { InputError } from "../../engine/errors";
import { areaAddress, parseArea } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { continuing, isSameTable, withFormerNames } from "../book/follow";
import { type Column, newAnchor, type Source, tidied } from "../book/source";
import { marginsOf } from "../book/surroundings";
import { plainSource, readTop } from "../book/survey";
import { withSavedDivisions } from "./division-cells";
import type { SavedSheet } from "./saved-sheet";
import { MAP, OPTIONS_LABEL, PARTS, REPEATED_SUM, WHOLE_SHEET } from "./source-cells";
import { oldNamesOn } from "./unit-cells";

/** Where the cells are that a labelled formula refers to. Null if the sheet has no such label. */
export async function readArea(workbook: Workbook, saved: SavedSheet, label: string): Promise<Area | null> {
  if (saved.values(label).length === 0) return null;
  const [, name, address] = /SCENARIOTABLE\("([^"]+)"|^=ROWS\((.+)\)$/i.exec(saved.formula(label) ?? "") ?? [];
  const reference = name ?? address;
  if (!reference || reference.includes("#REF!")) {
    throw new InputError(`The cell beside "${label}" no longer refers to a range. Choose the table again under Data.`);
  }
  const [named] = name ? await workbook.readNames([name]) : [parseArea(address, saved.sheet)];
  // Blank rows at the end may be scenarios without loss, so only whole columns are cut to what is used.
  return named && named.rows < WHOLE_SHEET.rows ? named : workbook.resolve(reference, saved.sheet);
}

/** Has the pane ask about any rows below the table, unless the user has already left them out. */
async function withRowsBelow(workbook: Workbook, source: Source, inUse: Source | null): Promise<Source> {
  if (inUse?.id === source.id && areaAddress(inUse.area) === areaAddress(source.area)) {
    return { ...source, outgrown: inUse.outgrown };
  }
  const { below } = await marginsOf(workbook, source.area);
  return below > 0 ? { ...source, outgrown: { ...source.area, rows: source.area.rows + below } } : source;
}

/** The plain range that `writeRange` wrote under a label, or null if there is none. */
export async function readSavedRange(
  workbook: Workbook,
  saved: SavedSheet,
  label: string,
  inUse: Source | null = null,
): Promise<Source | null> {
  const area = await readArea(workbook, saved, label);
  return area && continuing(inUse, await plainSource(workbook, area));
}

export interface SourceReading {
  /** As given to `writeSource`. */
  readonly suffix?: string;
  /** The table that the pane has now. If it is the same one, its units keep what was typed for them. */
  readonly inUse?: Source | null;
  /** A column that the sheet set apart, as a deal is. It is a unit if it lies in or against the table. */
  readonly setApart?: Area | null;
}

/** The table that a sheet refers to, or null if it refers to none. */
export async function readSource(
  workbook: Workbook,
  saved: SavedSheet,
  { suffix = "", inUse = null, setApart = null }: SourceReading = {},
): Promise<Source | null> {
  const partAt = (label: string): Promise<Area | null> => readArea(workbook, saved, label + suffix);
  const range = await partAt(PARTS.range.label);
  if (!range) return null;
  const [total, probs] = [await partAt(PARTS.total.label), await partAt(PARTS.probs.label)];
  const repeated = await partAt(REPEATED_SUM).catch(() => null);
  const isLevel = (part: Area | null | undefined): part is Area =>
    part?.sheet === range.sheet && part.row === range.row;
  if ([total, probs].some((part) => part && !isLevel(part))) {
    throw new InputError("The table's columns are no longer side by side. Choose the table again under Data.");
  }
  const spanOf = (parts: (Area | null | undefined)[]): Area => {
    const column = Math.min(...parts.filter(isLevel).map((part) => part.column));
    const end = Math.max(...parts.filter(isLevel).map((part) => part.column + part.columns));
    return { ...range, column, columns: end - column };
  };
  const known = inUse && isSameTable(inUse, { area: range }) ? inUse : null;
  const own = spanOf([range, total, probs, repeated, known?.area]);
  const knownAt = (at: number): Column | undefined => known?.columns[at - known.area.column];
  const isUnit =
    isLevel(setApart) &&
    (known ? knownAt(setApart.column)?.role === "unit" : spanOf([own, setApart]).columns <= own.columns + 1);
  const area = isUnit ? spanOf([own, setApart]) : own;

  // Words such as `down` lay out one result, and say nothing of how the table is read.
  const options = optionWordsIn(String(saved.values(OPTIONS_LABEL + suffix)[0] ?? "").toLowerCase()).filter(
    (word) => optionRow(word)?.changes !== "layout",
  );
  const { headings, headed } = await readTop(workbook, area, options);
  const map = saved.table(MAP + suffix);
  const roleAt = (at: number): ColumnRole => {
    if (at === total?.column) return "total";
    if (at === probs?.column) return "probability";
    if (isUnit && at === setApart.column) return "unit";
    const place = at - range.column;
    if (place < 0 || place >= range.columns || at === repeated?.column) return "identifier";
    // Once columns have come or gone the map's places are out of date, and only the pane may know better.
    if (map.length > 0 && map.length !== range.columns)
      return knownAt(at)?.role === "identifier" ? "identifier" : "unit";
    const isEmpty = headed && headings[at - area.column] === "" && knownAt(at)?.isNew;
    return map[place]?.[1] === "" || map[place]?.[1] === 0 || isEmpty ? "identifier" : "unit";
  };
  const columns = headings.map((name, k): Column => {
    const at = area.column + k;
    const sumRounding = at === repeated?.column ? Number(saved.values(REPEATED_SUM + suffix)[1]) || 0 : undefined;
    const { division, formerName } = knownAt(at) ?? {};
    return { id: newAnchor(), name, role: roleAt(at), division, formerName, sumRounding };
  });
  const read = continuing(known, tidied({ id: newAnchor(), area, headed, options, columns }));
  const source = withFormerNames(read, oldNamesOn(saved, read));
  return withRowsBelow(workbook, suffix ? source : withSavedDivisions(source, saved), known);
}
