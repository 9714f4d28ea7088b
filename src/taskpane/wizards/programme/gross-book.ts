import { UnitFinder } from "../../../cells/unit-finder";
import { openRange, openScenarios } from "../../book/scenarios";
import { type Source, unitColumns } from "../../book/source";
import type { Argument } from "../../calls/call";
import type { UnitRef } from "../../treaties/drafts";
import type { Work } from "../../work/use-work";

/** The gross losses as the pane holds them. There is a table of years, or events, or both. */
export interface BookTables {
  readonly annual: Source | null;
  readonly events: Source | null;
  /** For events alone. */
  readonly yearCount: number | null;
  /** The probabilities that came with the events, unless the table of years has its own. */
  readonly probs: Source | null;
}

/** The same as arguments: handles for a preview, or the text of references for a formula. */
export interface BookArguments {
  readonly range: Argument & {};
  readonly events: Argument;
  readonly probs: Argument;
  readonly options: (extra?: string) => string;
}

/** The units in the functions' order: those of the table of years, and then those that only the events have. */
export function unitsOfBook({ annual, events }: Pick<BookTables, "annual" | "events">): UnitRef[] {
  const own = annual ? unitColumns(annual) : [];
  const finder = new UnitFinder(own.map(({ name }) => name));
  return [...own, ...(events?.columns.slice(1).filter(({ name }) => finder.named(name).length === 0) ?? [])];
}

/** The event table's own option words. Its header needs none, and that word would reach the other tables. */
export function eventWords(events: Source | null): string[] {
  return events?.options.filter((word) => word !== "header") ?? [];
}

export function bookWords({ annual, events }: BookTables): string[] {
  return [...new Set([...(annual?.options ?? []), ...eventWords(events)])];
}

export async function openBook(book: BookTables, work: Work): Promise<BookArguments> {
  const annual = book.annual && (await openScenarios(book.annual, work));
  return {
    range: annual?.range ?? book.yearCount!,
    events: book.events && (await openRange(book.events, work)),
    probs: book.probs ? await openRange(book.probs, work) : annual?.probs,
    options: (extra = "") => [...bookWords(book), extra].join(" ").trim(),
  };
}
