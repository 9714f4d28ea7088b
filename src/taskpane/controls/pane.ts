import { createContext, use, useCallback, useMemo, useSyncExternalStore } from "react";
import type { Workbook } from "../../workbook/workbook";
import { FIRST_MEASURE, type MeasureChoice } from "../book/choice";
import type { Memory, Setting } from "../book/memory";
import type { Source } from "../book/source";
import { SCENARIOS, type Tables } from "../book/tables";

/** What lasts as long as the pane does. */
export interface PaneSession {
  readonly workbook: Workbook;
  readonly memory: Memory;
  readonly tables: Tables;
}

export interface Shell extends PaneSession {
  /** Shows the wizard with this id. */
  readonly goTo: (wizard: string) => void;
  /** Shows the ways to a table for a slot, and then returns to the wizard. */
  readonly chooseTable: (slot: string) => void;
}

/** What the wizards share. */
export interface Pane extends Shell {
  /** The slot that `source` is in: the shared scenarios, unless a `SlotContext` says otherwise. */
  readonly slot: string;
  /** The table in use. It is a new object whenever it, or its cells, may have changed. */
  readonly source: Source | null;
  readonly setSource: (source: Source | null) => void;
  /** The measure last chosen, so that it follows the user from one wizard to the next. */
  readonly measure: MeasureChoice;
  readonly setMeasure: (measure: MeasureChoice) => void;
}

export const MEASURE_IN_USE: Setting<MeasureChoice> = { key: "measure", initial: FIRST_MEASURE };

export const ShellContext = createContext<Shell | null>(null);
/** Turns the controls within it to another of the user's tables. */
export const SlotContext = createContext(SCENARIOS);

function useShell(): Shell {
  const shell = use(ShellContext);
  if (!shell) throw new Error("A wizard must be inside the pane.");
  return shell;
}

/** Like `useState`, but kept through a restart. With a table's id as `scope`, it starts afresh on another table. */
export function useSetting<T>(setting: Setting<T>, scope = ""): [T, (value: T) => void] {
  const { memory } = useShell();
  const value = useSyncExternalStore(memory.subscribe, () => memory.get(setting, scope));
  return [value, useCallback((next: T) => memory.set(setting, next, scope), [memory, setting, scope])];
}

/** The table in a slot, which follows edits and is kept through a restart. */
export function useTable(slot: string): [Source | null, (source: Source | null) => void] {
  const { tables } = useShell();
  const source = useSyncExternalStore(tables.subscribe, () => tables.snapshot().sources[slot] ?? null);
  return [source, useCallback((next: Source | null) => tables.set(slot, next), [tables, slot])];
}

export function usePane(): Pane {
  const shell = useShell();
  const slot = use(SlotContext);
  const [source, setSource] = useTable(slot);
  const [measure, setMeasure] = useSetting(MEASURE_IN_USE);
  return useMemo(
    () => ({ ...shell, slot, source, setSource, measure, setMeasure }),
    [shell, slot, source, setSource, measure, setMeasure],
  );
}

/** The scenario table, for a wizard that `needsData`: the shell shows it only once there is one. */
export function useSource(): Source {
  const { source } = usePane();
  if (!source) throw new Error("Choose a scenario table first.");
  return source;
}
