import type { Area, Workbook } from "../../workbook/workbook";
import type { Setting } from "../book/memory";
import { newAnchor, type Source, withHeadings } from "../book/source";
import { plainSource, readTop } from "../book/survey";
import { SCENARIOS } from "../book/tables";
import type { PaneSession } from "./pane";

/** The slots of the event table, of its years' probabilities, and of the losses that are no occurrence. */
export const EVENT_SLOTS = { events: "events", probs: "events.probs", annual: "events.annual" } as const;

/** Scoped by the event table's id. */
export const YEAR_COUNT: Setting<number | null> = { key: "events.years", initial: null };

/** An event table on a sheet, and what its rows cannot say. */
export interface EventsOnSheet {
  /** A header, a first column of years, and a column for each unit. */
  readonly area: Area;
  /** The years that were simulated, times their samples. */
  readonly yearCount: number | null;
  /** A column with a row for each year. */
  readonly probs?: Area | null;
  /** Whether the shared scenario table holds the other losses of the same years. Without it, they stay as they are. */
  readonly attritional?: boolean;
  /** Such as `samples=10` or `smooth`. */
  readonly options?: readonly string[];
}

/** An event table always has a header, even if its units are called 101 and 102. */
export async function eventSource(workbook: Workbook, area: Area, options: readonly string[] = []): Promise<Source> {
  const [source, { headings }] = await Promise.all([plainSource(workbook, area), readTop(workbook, area)]);
  return withHeadings({ ...source, headed: true, options: ["header", ...options] }, headings);
}

/** The same table for a second slot. Each slot follows its table by hidden names of its own. */
export function twinOf(source: Source): Source {
  return { ...source, id: newAnchor(), columns: source.columns.map((column) => ({ ...column, id: newAnchor() })) };
}

/** Makes these the events that the Programme wizard works on. */
export async function adoptEvents({ workbook, tables, memory }: PaneSession, given: EventsOnSheet): Promise<void> {
  const events = await eventSource(workbook, given.area, given.options);
  const probs = given.probs ? await plainSource(workbook, given.probs) : null;
  memory.set(YEAR_COUNT, given.yearCount, events.id);
  const shared = tables.snapshot().sources[SCENARIOS];
  if (given.attritional !== undefined)
    tables.set(EVENT_SLOTS.annual, given.attritional && shared ? twinOf(shared) : null);
  tables.set(EVENT_SLOTS.probs, probs);
  tables.set(EVENT_SLOTS.events, events);
}
