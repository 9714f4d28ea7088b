import { InputError } from "../../engine/errors";
import { untilAborted } from "../abort";
import { pause } from "../pause";
import type { Area, Span } from "../workbook";

type Work<Result> = (context: Excel.RequestContext) => Promise<Result>;

const EDITING = "InvalidOperationInCellEditMode";
const RETRY_MS = 500;
const TICK_MS = 5_000;
/** A minute, not counting the time that a cell is being edited. */
const MOST_TICKS = 12;

/** Runs a batch once Excel is ready and no cell is being edited. */
export async function run<Result>(work: Work<Result>): Promise<Result> {
  if (typeof Office === "undefined" || !(await Office.onReady()).host) {
    throw new InputError("There is no workbook here. Open Comeasure in Excel, or in its playground.");
  }
  return Excel.run({ delayForCellEdit: true }, work);
}

/** Not every host honours `delayForCellEdit`. One that does not refuses the request, and a read can be made again. */
async function runAfterEditing<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await run(work);
    } catch (error) {
      if (codeOf(error) !== EDITING) throw error;
    }
    await pause(RETRY_MS);
  }
}

/** Runs a batch that only reads. Excel may never answer one made during a recalculation, so it can time out. */
export async function read<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  const reading = runAfterEditing(work, signal);
  if (typeof Office === "undefined") return reading;
  let timer: ReturnType<typeof setInterval> | undefined;
  const silence = new Promise<never>((_, reject) => {
    let ticks = 0;
    timer = setInterval(() => {
      if (++ticks > MOST_TICKS) {
        reject(new InputError("Excel did not answer for a minute. Let it finish calculating, then try again."));
      } else {
        void isEditing().then((editing) => editing && (ticks = 0));
      }
    }, TICK_MS);
  });
  try {
    return await untilAborted(Promise.race([reading, silence]), signal);
  } finally {
    clearInterval(timer);
  }
}

/** Excel has no property for this, but it refuses an undelayed request while a cell is being edited. */
async function isEditing(): Promise<boolean> {
  try {
    await Excel.run({ delayForCellEdit: false }, (context) => context.sync(context.workbook.load("name")));
    return false;
  } catch (error) {
    return codeOf(error) === EDITING;
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as Partial<OfficeExtension.Error>).code;
}

export function rangeOn(sheet: Excel.Worksheet, { row, column, rows, columns }: Span): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

export function rangeAt(context: Excel.RequestContext, area: Area): Excel.Range {
  return rangeOn(context.workbook.worksheets.getItem(area.sheet), area);
}

/** Where a range is, or null for a null object. */
export async function areaOf(range: Excel.Range): Promise<Area | null> {
  await range.context.sync(range.load("address,rowIndex,columnIndex,rowCount,columnCount"));
  if (range.isNullObject) return null;
  const { address, rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns } = range;
  const sheet = address.slice(0, address.lastIndexOf("!"));
  return { sheet: /^'(.*)'$/.exec(sheet)?.[1].replaceAll("''", "'") ?? sheet, row, column, rows, columns };
}

export function noSuchSheet(sheet: string): InputError {
  return new InputError(
    `There is no sheet named "${sheet}". If it was renamed, use the new name, or a defined name, which follows it.`,
  );
}
