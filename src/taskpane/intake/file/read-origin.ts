import type { Cell } from "../../../cells/cell";
import { readHeading } from "../../../cells/headings";
import { isInputError } from "../../../engine/errors";
import { openCells, type OpenTable, openTable } from "../../../files/open-table";
import type { EventList } from "../../../files/shapes/event-list";
import { withOnlyLosses } from "../../../files/shapes/model-columns";
import { overlapping } from "../../../files/shapes/perspectives";
import { readLosses } from "../../../files/shapes/read-losses";
import type { ScenarioTable } from "../../../files/shapes/scenario-table";
import { FileQuestion, type FileSettings } from "../../../files/source";
import { copyOf, copyOfSeries, type TableCopy } from "../../../files/table-copy";
import type { Area, Workbook } from "../../../workbook/workbook";
import { readCells } from "../../book/read-cells";
import type { Source } from "../../book/source";
import { sourceFrom } from "../../book/survey";
import type { Work } from "../../work/use-work";

const PROBED_CELLS = 50_000;
const FOOTER_ROWS = 12;

/** What the user has opened or selected. */
export type Origin = File | Source;

export type OriginReading = { readonly sheets: readonly string[]; readonly sheet: string | null } & (
  | { readonly question: FileQuestion }
  | { readonly events: EventList }
  /** `inPlace` is the range itself, if its scenarios need no copy. */
  | { readonly copy: TableCopy; readonly hasEmptyDates: boolean; readonly inPlace: Source | null }
);

/** The range down to its last scenario, unless rows were left out above that. */
function trimmed(
  { area, headed }: Source,
  { extent, columns }: ScenarioTable,
  firstRow: readonly Cell[],
): Source | null {
  if (extent.first !== area.row + 1 + Number(headed) || extent.count !== extent.last - extent.first + 1) return null;
  const roles = firstRow.map((_, k) => columns.find(({ field }) => field === k)?.role ?? "identifier");
  return sourceFrom({ ...area, rows: extent.last - area.row }, headed ? firstRow : null, roles);
}

/** Reads a file or a range as the command line would, so far as the user's answers allow. */
export async function readOrigin(
  workbook: Workbook,
  origin: Origin,
  settings: FileSettings,
  work: Work,
): Promise<OriginReading> {
  const options = { ...settings, ...work, yearsMayFollow: true };
  let table: OpenTable | undefined;
  const sheets = (): Pick<OriginReading, "sheets" | "sheet"> => ({
    sheets: table?.rows.sheets ?? [],
    sheet: table?.rows.sheet ?? null,
  });
  try {
    const cells = origin instanceof File ? [] : await readCells(workbook, origin.area, work.signal);
    table =
      origin instanceof File
        ? await openTable(origin, options)
        : openCells(cells, origin.area, { header: origin.headed, ...options });
    const losses = await readLosses(table, true);
    if (losses.shape === "series")
      return { ...sheets(), copy: copyOfSeries(losses), hasEmptyDates: false, inPlace: null };
    if (losses.shape !== "scenarios") return { ...sheets(), events: losses };
    const copy = { ...(await copyOf(table, losses)), notes: losses.notes };
    const inPlace = origin instanceof File ? null : trimmed(origin, losses, cells[0]);
    return { ...sheets(), copy, hasEmptyDates: losses.emptyDates > 0, inPlace };
  } catch (error) {
    if (error instanceof FileQuestion) return { ...sheets(), question: error };
    throw error;
  }
}

/**
 * Whether a range can go to the functions as it stands, to judge by its top and its last rows. They report a bad cell
 * or an unlabelled sum themselves, but would take events, a curve or labelled statistics for scenarios.
 */
export async function isPlainRange(
  workbook: Workbook,
  { area, headed }: Source,
  signal: AbortSignal,
): Promise<boolean> {
  const part = (row: number, rows: number): Area => ({ ...area, row: area.row + row, rows });
  const topRows = Math.min(area.rows, Math.max(FOOTER_ROWS, Math.floor(PROBED_CELLS / area.columns)));
  const lastRows = Math.min(FOOTER_ROWS, area.rows - topRows);
  const top = await readCells(workbook, part(0, topRows), signal);
  const foot = lastRows > 0 ? await readCells(workbook, part(area.rows - lastRows, lastRows), signal) : [];
  try {
    const table = openCells(top, area, {
      header: headed,
      decimalMark: ".",
      total: ["none"],
      omitsSummaries: false,
      yearsMayFollow: true,
      signal,
    });
    const hasStatistics = [...top.slice(Number(headed)), ...foot].some(
      (cells) => table.outline.labels.of(cells) !== null,
    );
    return !hasStatistics && (await readLosses(table)).shape === "scenarios";
  } catch (error) {
    if (!isInputError(error)) throw error;
    return !(error instanceof FileQuestion);
  }
}

/** Whether a range is laid out as the functions take events: a column of years, and then only losses. */
export function isEventTable({ headed, columns: [year, ...rest] }: Source): boolean {
  const units = rest.map(({ name, role }, field) => ({
    name,
    role,
    meaning: role === "unit" ? role : ("code" as const),
    field,
  }));
  const areLosses = withOnlyLosses(units).every(({ role }) => role === "unit");
  return (
    headed &&
    readHeading(year.name)?.meaning === "year" &&
    areLosses &&
    overlapping(rest.map(({ name }) => name)).length === 0
  );
}
