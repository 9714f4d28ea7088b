import { counted } from "../../../../cells/limits";
import { InputError } from "../../../../engine/errors";
import { findLayout } from "../../../../files/layout";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { type Source, sourceLabel } from "../../../book/source";

/** Each scenario takes six or seven formulas. */
export const MOST_SCENARIOS: Record<Workbook["host"], number> = { excel: 100_000, playground: 5_000 };

export function sizeProblem({ host }: Workbook, { area, headed }: Source): string | undefined {
  const rows = area.rows - Number(headed);
  if (rows <= MOST_SCENARIOS[host]) return undefined;
  return `This table has ${counted(rows)} rows, and we rebuild up to ${counted(MOST_SCENARIOS[host])} here. Choose a part of it under Data, or check the sums with ALLOCWEIGHTS and SUMPRODUCT.`;
}

/** The rows of a table that hold its scenarios. Refuses text among them, which Excel's own sums would pass over. */
export async function scenarioRows(workbook: Workbook, source: Source, signal: AbortSignal): Promise<Area> {
  const { area, columns, headed } = source;
  const used = [...columns.keys()].filter((k) => columns[k].role !== "identifier");
  const rows = (await readCells(workbook, area, signal)).map((row) => used.map((k) => row[k]));
  const first = headed ? findLayout(rows.slice(0, 30), true).firstDataRow : 0;
  const last = rows.map((row) => row.some((cell) => cell !== "")).lastIndexOf(true);
  for (let i = first; i <= last; i++) {
    const j = rows[i].findIndex((cell) => typeof cell !== "number" && String(cell).trim() !== "");
    if (j < 0) continue;
    const cell = { ...area, row: area.row + i, column: area.column + used[j], rows: 1, columns: 1 };
    throw new InputError(
      `${sourceLabel({ area: cell })} holds the text "${rows[i][j]}". The add-in reads it as a number, but Excel's own sums would not. Make it a number first.`,
    );
  }
  return { ...area, row: area.row + first, rows: last - first + 1 };
}
