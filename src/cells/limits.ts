import { InputError } from "../engine/errors";
import { arg, fn, opt, type Phrase, say } from "../engine/faults";

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 2_000;
export const MOST_CELLS = 50_000_000;
const MOST_RESULT_CELLS = 5_000_000;

/** A count as a message shows it, the same in every locale. */
export function counted(count: number): string {
  // The first use of a locale is slow enough to show in the command line's start.
  return Number.isSafeInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ",") : count.toLocaleString("en-US");
}

/** `1 cell`, `1,200 cells`. */
export const countedNoun = (count: number, noun: string): string =>
  `${counted(count)} ${noun}${count === 1 ? "" : "s"}`;

/** Refuses a worksheet table past the limits. Call it before reading or allocating anything of that size. */
export function checkTableSize(argument: string, rows: number, columns: number): void {
  const refuse = (count: number, what: string, most: number, remedy: string): never => {
    const cause = `${counted(count)} ${what} are past the limit of ${counted(most)}.`;
    throw new InputError({ code: "limit", place: arg(argument), cause, remedies: [remedy] });
  };
  const useFile = "Use fewer scenarios, or run comeasure allocate on a CSV file.";
  if (rows > MOST_ROWS) refuse(rows, "rows", MOST_ROWS, useFile);
  if (columns > MOST_COLUMNS) refuse(columns, "columns", MOST_COLUMNS, "Add small units together first.");
  if (rows * columns > MOST_CELLS) refuse(rows * columns, "cells", MOST_CELLS, useFile);
}

export function checkResultSize(rows: number, columns: number, remedy: Phrase): void {
  if (rows * columns <= MOST_RESULT_CELLS) return;
  const cause = `The result would have ${counted(rows * columns)} cells, past the limit of ${counted(MOST_RESULT_CELLS)}.`;
  throw new InputError({ code: "limit", cause, remedies: [remedy] });
}

/** Refuses a table that is too large for cells, if that is where it goes. Call it before computing the table. */
export function checkSpillSize(rows: number, columns: number, { isSpilled }: { isSpilled?: boolean }): void {
  if (isSpilled)
    checkResultSize(
      rows,
      columns,
      say`Add the option ${opt("handle")}, or give it a handle from ${fn("SCENARIOTABLE")}.`,
    );
}

/** Work over a table's rows: how often they are sorted and weighed, and how many columns are summed. */
export interface WorkEstimate {
  readonly sorts: number;
  readonly columns?: number;
}

// Round costs on an ordinary laptop. The benchmark holds each estimate to a factor of two.
const SORT_SECONDS_PER_ROW = 50e-9;
const SUM_SECONDS_PER_ROW = 1.5e-9;
const MOST_SECONDS = 90;

export function secondsFor(rows: number, { sorts, columns = 0 }: WorkEstimate): number {
  return rows * (sorts * SORT_SECONDS_PER_ROW + columns * SUM_SECONDS_PER_ROW);
}

/** How many times some work can be done within the limit. */
export function timesWithinLimit(rows: number, work: WorkEstimate): number {
  return Math.floor(MOST_SECONDS / secondsFor(rows, work));
}

/** Refuses, before it starts, work that would take minutes. */
export function checkWork(rows: number, work: WorkEstimate, remedy: Phrase): void {
  const seconds = secondsFor(rows, work);
  if (seconds <= MOST_SECONDS) return;
  const cause = `This would take about ${counted(Math.round(seconds / 60))} minutes on ${counted(rows)} rows, past the limit of ${MOST_SECONDS} seconds.`;
  throw new InputError({ code: "limit", cause, remedies: [remedy] });
}

export const GROUP_THE_UNITS = say`Group the units with ${fn("GROUPUNITS")} first.`;
