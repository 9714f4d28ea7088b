import type { Source } from "../book/source";
import { SCENARIOS } from "../book/tables";
import { readFollowedMeasure } from "../sheets/measure-cells";
import type { SavedSheet } from "../sheets/saved-sheet";
import { readSavedRange, readSource, type SourceReading } from "../sheets/saved-source";
import { MEASURE_IN_USE, type PaneSession } from "./pane";

/** Puts a sheet's tables and settings back in the pane, before its wizard is shown. */
export type Reopen = (saved: SavedSheet, session: PaneSession) => Promise<void>;

/** Puts a sheet's table in a slot, and gives it. If the sheet has none, the slot is left alone. */
export async function reopenTable(
  saved: SavedSheet,
  { workbook, tables }: PaneSession,
  { slot = SCENARIOS, ...reading }: Omit<SourceReading, "inUse"> & { readonly slot?: string } = {},
): Promise<Source | null> {
  const source = await readSource(workbook, saved, { ...reading, inUse: tables.snapshot().sources[slot] });
  if (source) tables.set(slot, source);
  return source;
}

/** Puts the plain range that a sheet has under a label in a slot, which is emptied if there is none. */
export async function reopenRange(
  saved: SavedSheet,
  { workbook, tables }: PaneSession,
  slot: string,
  label: string,
): Promise<Source | null> {
  const source = await readSavedRange(workbook, saved, label, tables.snapshot().sources[slot]);
  tables.set(slot, source);
  return source;
}

export async function reopenMeasure(saved: SavedSheet, { workbook, memory }: PaneSession): Promise<void> {
  const measure = await readFollowedMeasure(workbook, saved);
  if (measure) memory.set(MEASURE_IN_USE, measure);
}

/** All that a wizard needs if it has no settings of its own. */
export const reopenTableAndMeasure: Reopen = async (saved, session) => {
  await reopenMeasure(saved, session);
  await reopenTable(saved, session);
};
