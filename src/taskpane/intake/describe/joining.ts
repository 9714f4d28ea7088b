// What describing units and joining tables share: the copula, the table that results, and its place on a sheet.
import type { Grid } from "../../../cells/cell";
import type { ColumnRole } from "../../../cells/headings";
import { linearCorrelations, rankCorrelations } from "../../../engine/joint/correlation-of";
import type { Source } from "../../book/source";
import { sourceFrom } from "../../book/survey";
import type { Call } from "../../calls/call";
import { amountCellFormat } from "../../parts/numbers";
import { amountInput, type InputKind } from "../../sheets/input-kinds";
import type { SavedSheet } from "../../sheets/saved-sheet";
import type { SheetBuilder } from "../../sheets/sheet-builder";
import type { SheetTable } from "../../sheets/sheet-table";
import type { Matrix } from "./members";

/** The id of the wizard that reopens these sheets. */
export const DESCRIBE = "describe";
const [DF, SEED] = ["Degrees of freedom", "Seed"];
const LEAST_DF = 3;
const PROVED_ROWS = 100;

export interface CopulaSettings {
  /** Empty: Gaussian. */
  readonly df: number | null;
  readonly seed: number | null;
}

export const GAUSSIAN: CopulaSettings = { df: null, seed: 1 };

export function copulaProblem({ df, seed }: CopulaSettings): string | undefined {
  if (df !== null && !(df >= LEAST_DF && df < Infinity)) return `Degrees of freedom are ${LEAST_DF} or more, or empty.`;
  return Number.isSafeInteger(seed) && seed! >= 0 ? undefined : "The seed must be a whole number.";
}

export function writeCopula(sheet: SheetBuilder, { df, seed }: CopulaSettings): Record<keyof CopulaSettings, string> {
  const whole: InputKind = {
    read: (cell) => `IF(MOD(${amountInput({ atLeast: 0 }).read(cell)},1)=0,${cell},NA())`,
    advice: "type a whole number.",
  };
  const note = "Of a t copula: the fewer, the more often bad years coincide. If empty, Gaussian.";
  return {
    df: sheet.input(DF, df, { kind: amountInput({ atLeast: LEAST_DF }), ifBlank: '""', note }),
    seed: sheet.input(SEED, seed, { kind: whole, note: "Another seed gives another random order." }),
  };
}

export function readCopula(saved: SavedSheet): CopulaSettings {
  return { df: saved.number(DF), seed: saved.number(SEED) };
}

/** A joined table, and how its members came out. A member is a unit, or the sum of a block's units. */
export interface Joined {
  /** With its header. */
  readonly grid: Grid;
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly wanted: Matrix;
  readonly rank: Float64Array;
  readonly linear: Float64Array;
}

/** `memberOf` gives the member to which each column belongs. */
export function joinedFrom(
  grid: Grid,
  names: readonly string[],
  wanted: Matrix,
  memberOf = (unit: number) => unit,
): Joined {
  const columns = names.map(() => new Float64Array(grid.length - 1));
  for (let i = 1; i < grid.length; i++)
    grid[i].forEach((cell, unit) => (columns[memberOf(unit)][i - 1] += Number(cell)));
  return { grid, names, columns, wanted, rank: rankCorrelations(columns), linear: linearCorrelations(columns) };
}

/** Makes room for the scenarios, after the inputs. `call` is given that room, so that it can use the columns beside it. */
export function writeScenarios(sheet: SheetBuilder, { grid }: Joined, call: (room: SheetTable) => Call): Source {
  const [header] = grid;
  const top = grid.slice(0, PROVED_ROWS);
  const format = amountCellFormat(top.flat());
  sheet.heading("Scenarios");
  const columns = header.map((heading) => ({ heading: String(heading), format, align: "right" as const }));
  const room = sheet.table(columns, grid.length - 1, { spilled: true });
  room.spill(-1, 0, call(room), top, { elastic: true });
  const area = { ...room.body, sheet: sheet.name, row: room.body.row - 1, rows: grid.length };
  return sourceFrom(area, header, Array<ColumnRole>(header.length).fill("unit"));
}
