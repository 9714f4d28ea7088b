import { counted } from "../../cells/limits";
import { InputError } from "../../engine/errors";
import type { ListLosses } from "../../engine/events/long-list";
import type { Occurrences } from "../../engine/events/occurrences";
import { arg, say } from "../../engine/faults";
import type { Table } from "../../engine/scenarios/table";
import type { OpenTable } from "../open-table";
import { AS_IT_IS, EACH_ROW_A_SCENARIO, FileQuestion, type FileSettings } from "../source";

export interface YearCounts extends Pick<FileSettings, "years" | "samples" | "seed"> {
  /** Past this many, the rows without loss are held as one. Infinity if they must line up with another table's. */
  readonly mostRows?: number;
}

/** A model's events, read but not yet gathered into years. */
export interface EventList {
  readonly shape: "list" | "event loss table";
  /** A sentence on what shows the file to be this. */
  readonly reason: string;
  readonly names: readonly string[];
  /** The fewest years and samples that it fits. Samples are null if it has no column of them. */
  readonly least: { readonly years: number; readonly samples: number | null };
  /** As a column of weights implies. */
  readonly impliedYears: number | null;
  readonly notes: readonly string[];
  inYears(counts: YearCounts): YearEvents;
}

/** Events, each in its row of a scenario table: a row for each year and sample. */
export interface YearEvents {
  readonly losses: ListLosses;
  /** The file's own totals, where they are to rank the years. */
  readonly totals: Table | null;
  readonly rowOf: Int32Array;
  readonly rows: number;
  /** Each so many rows in turn are samples of one year. */
  readonly samples: number;
  readonly probs: Float64Array | null;
  /** One row with a probability stands for all of those without loss, though they were equally likely. */
  readonly isCompact: boolean;
  /** What was taken as what, and then what was left out or assumed. */
  readonly notes: readonly string[];
  occurrences(): Occurrences;
}

export function askForYears({ shape, reason }: Pick<EventList, "shape" | "reason">): FileQuestion {
  const remedy =
    shape === "list"
      ? say`Years without loss are not listed, so give the number that were simulated with ${arg("years")}.`
      : say`Give the number of years to simulate with ${arg("years")}, such as 100000.`;
  return new FileQuestion({ cause: reason, remedies: [remedy], settlements: [AS_IT_IS] }, [EACH_ROW_A_SCENARIO]);
}

/** Refuses a table to be built, before any memory is taken for it. */
export function checkRoom({ mostCells }: OpenTable, rows: number, columns: number): void {
  if (rows * columns <= mostCells) return;
  const cause = `${counted(Math.round(rows))} rows of ${counted(columns)} columns are past the limit here of ${counted(mostCells)} cells.`;
  throw new InputError({ code: "limit", cause, remedies: ["Use fewer years or units."] });
}
