import type { Grid } from "../../cells/cell";
import { amountCellFormat } from "../parts/numbers";
import { type Call, preview } from "../calls/call";
import type { Work } from "../work/use-work";

/** A function's report: a header of units, and under it lines that run from a label to a total. */
export class Report {
  constructor(
    /** The units, as the pane names them. */
    readonly names: readonly string[],
    private readonly grid: Grid,
  ) {}

  get labels(): string[] {
    return this.grid.slice(1).map(([label]) => String(label));
  }

  /** A cell for each unit, and then the total. A line is given by its label, or by its place from 0. */
  cells(line: string | number): Grid[number] {
    return this.grid[1 + (typeof line === "number" ? line : this.labels.indexOf(line))].slice(1);
  }

  /** A line of amounts, without its total. */
  amounts(line: string | number): number[] {
    return this.cells(line).slice(0, -1).map(Number);
  }

  /** The rows and the total of a `DataTable` with a column for each of these lines. */
  down(lines: readonly (string | number)[]): ReturnType<typeof byUnit> {
    return byUnit(
      this.names,
      lines.map((line) => this.cells(line)),
    );
  }

  /** The report as it is with the option `down`, and so as a sheet has it. */
  get downwards(): Grid {
    return transposed(this.grid);
  }

  /** The Excel number format that suits a line. */
  cellFormat(line: string | number): string {
    return amountCellFormat(this.cells(line));
  }
}

/** The rows and the total of a `DataTable`, from columns that each end in their total. */
export function byUnit(names: readonly string[], columns: Grid): { rows: Grid; total: Grid[number] } {
  const row = (name: string, k: number): Grid[number] => [name, ...columns.map((cells) => cells[k])];
  return { rows: names.map(row), total: row("Total", names.length) };
}

/** Plain columns, for a table in the pane or on a sheet. */
export function headed(...headings: string[]): { heading: string }[] {
  return headings.map((heading) => ({ heading }));
}

export function transposed(grid: Grid): Grid {
  return grid[0].map((_, column) => grid.map((row) => row[column]));
}

/** Previews a call that has the option `down`, so that the same call can go on a sheet. */
export async function reportOf(names: readonly string[], call: Call, work: Work): Promise<Report> {
  return new Report(names, transposed(await preview(call, work)));
}
