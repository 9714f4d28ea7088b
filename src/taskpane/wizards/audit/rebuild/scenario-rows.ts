import { packRows } from "../../../../cells/block";
import type { Cell } from "../../../../cells/cell";
import { findHeading } from "../../../../cells/header";
import { SAMPLE_ROWS } from "../../../../cells/layout";
import { counted } from "../../../../cells/limits";
import { InputError } from "../../../../engine/errors";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { areasOf, type Column, type Source, sourceLabel } from "../../../book/source";

/** Each scenario takes up to seven formulas. */
export const MOST_SCENARIOS: Record<Workbook["host"], number> = { excel: 100_000, playground: 20_000 };

export function sizeProblem({ host }: Workbook, { area, headed }: Source): string | undefined {
  const rows = area.rows - Number(headed);
  if (rows <= MOST_SCENARIOS[host]) return undefined;
  return `This table has ${counted(rows)} rows, and we rebuild up to ${counted(MOST_SCENARIOS[host])} here. Choose a part of it under Data, or check the sums with ALLOCWEIGHTS and SUMPRODUCT.`;
}

/** The rows of a table that hold its scenarios. */
export interface ScenarioRows {
  readonly area: Area;
  readonly cells: readonly (readonly Cell[])[];
  /** The parts of `area` that are used, which leaves out the identifiers. */
  readonly runs: readonly Area[];
  /** How many of their cells hold a number. */
  readonly numbers: number;
}

/** The runs of adjacent columns of a kind. */
function runsOf({ area, columns }: Source, isWanted: (column: Column) => boolean): Area[] {
  const runs: Area[] = [];
  columns.forEach((column, k) => {
    if (!isWanted(column)) return;
    const before = k > 0 && isWanted(columns[k - 1]) ? runs.pop() : undefined;
    runs.push({ ...area, column: before?.column ?? area.column + k, columns: (before?.columns ?? 0) + 1 });
  });
  return runs;
}

/** The columns that are added up to rank the scenarios. */
export function rankedColumns(source: Source): Area[] {
  const { total } = areasOf(source);
  return total ? [total] : runsOf(source, ({ role }) => role === "unit");
}

/** Refuses text among the scenarios, which Excel's own sums would pass over. */
export async function scenarioRows(workbook: Workbook, source: Source, signal: AbortSignal): Promise<ScenarioRows> {
  const { area, columns, headed } = source;
  const isUsed = ({ role }: Column): boolean => role !== "identifier";
  const used = [...columns.keys()].filter((k) => isUsed(columns[k]));
  const cells = await readCells(workbook, area, signal);
  const rows = cells.map((row) => used.map((k) => row[k]));
  const first = headed ? findHeading(packRows(rows.slice(0, SAMPLE_ROWS)), true).firstRow : 0;
  const last = rows.map((row) => row.some((cell) => cell !== "")).lastIndexOf(true);
  let numbers = 0;
  for (let i = first; i <= last; i++) {
    for (const [j, cell] of rows[i].entries()) {
      if (typeof cell === "number") numbers++;
      else if (String(cell).trim() !== "") {
        const place = sourceLabel({
          area: { ...area, row: area.row + i, column: area.column + used[j], rows: 1, columns: 1 },
        });
        throw new InputError(
          `${place} holds the text "${cell}". The add-in reads it as a number, but Excel's own sums would not. Make it a number first.`,
        );
      }
    }
  }
  const span = { row: area.row + first, rows: last - first + 1 };
  const runs = runsOf(source, isUsed).map((run) => ({ ...run, ...span }));
  return { area: { ...area, ...span }, cells: cells.slice(first, last + 1), runs, numbers };
}
