import { totalmem } from "node:os";
import type { Block } from "../../cells/block";
import { yearSums } from "../../engine/events/long-list";
import { oneColumn } from "../../engine/scenarios/table";
import { namedBlock } from "../../files/column-stores";
import { openTable } from "../../files/open-table";
import type { YearEvents } from "../../files/shapes/event-list";
import { type Losses, readLosses } from "../../files/shapes/read-losses";
import type { ReadOptions } from "../../files/source";
import { sourceAt } from "./file-source";
import type { Locate } from "./wording";

const MOST_FILE_CELLS = 1_000_000_000;
/** The table, and as much again to rank and weigh it. */
const BYTES_PER_CELL = 16;

/** The scenario arguments of RISKALLOC, each under a header row. */
export interface ScenarioBlocks {
  readonly range: Block;
  readonly total: Block | null;
  readonly probs: Block | null;
  /** Options that the way the table was built calls for. */
  readonly words: readonly string[];
  /** Which columns were taken as what, and then whatever was left out or assumed. */
  readonly notes: readonly string[];
  readonly locate?: Locate;
}

export async function lossesAt(path: string, options: ReadOptions, inOrder = false): Promise<Losses> {
  const mostCells = Math.min(MOST_FILE_CELLS, Math.floor(totalmem() / BYTES_PER_CELL));
  return readLosses(await openTable(await sourceAt(path), { ...options, mostCells }), inOrder);
}

/** All but the losses of a table that is built from events. */
export function yearsOf({ probs, notes, isCompact }: YearEvents): Pick<ScenarioBlocks, "probs" | "words" | "notes"> {
  // A compact table has probabilities only to save rows, so it is still to be smoothed as a sample is.
  return { probs: probs && namedBlock(["Probability"], oneColumn(probs)), words: isCompact ? ["smooth"] : [], notes };
}

/** A file's losses with a row for each scenario, whatever its shape. */
export function asScenarios(losses: Losses, options: ReadOptions): ScenarioBlocks {
  if (losses.shape === "scenarios") return { ...losses, words: [], notes: [...losses.account, ...losses.notes] };
  if (losses.shape === "series") {
    return {
      range: namedBlock(losses.names, losses.table),
      total: null,
      probs: null,
      words: [],
      notes: [...losses.account, ...losses.notes],
    };
  }
  const events = losses.inYears(options);
  const { totals, rowOf, rows } = events;
  const total = totals && yearSums({ table: totals, units: totals.units }, rowOf, rows);
  return {
    ...yearsOf(events),
    range: namedBlock(losses.names, yearSums(events.losses, rowOf, rows)),
    total:
      total &&
      namedBlock(
        Array.from({ length: total.units }, (_, k) => `Part ${k + 1}`),
        total,
      ),
  };
}
