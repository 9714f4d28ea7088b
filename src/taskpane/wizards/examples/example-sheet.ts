import type { Workbook } from "../../../workbook/workbook";
import { formula } from "../../calls/formula";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { headed } from "../../reports/report";

export interface ComparedFigure {
  readonly label: string;
  /** A figure as it is printed, with its decimals, or the text of a formula in Excel's own functions. */
  readonly printed: string;
  /** The text of our formula. */
  readonly ours: string;
  /** Why the two differ, or what to notice. */
  readonly note?: string;
}

export interface Paper {
  readonly id: string;
  /** The sheet's name. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly citation: string;
  /** The heading over the figures that ours stand beside, if they are not printed ones. */
  readonly against?: string;
  readonly notes: readonly string[];
  /** Lays out the example's data, and gives its comparisons. It is called twice, so that they can stand above the data. */
  readonly write: (sheet: SheetBuilder) => ComparedFigure[];
}

/** The label under which a sheet says which example it is. */
export const EXAMPLE = "Example";

const FIGURE = /^-?\d+(?:\.(\d+))?$/;
/** For a figure that is printed whole, or is a formula. */
const USUAL_DECIMALS = 2;

/** Each of a paper's figures beside our live formula for it, above the data that they rest on. */
export async function paperSheet(workbook: Workbook, paper: Paper): Promise<SheetBuilder> {
  const head = { wizard: "examples", name: paper.name, title: paper.title, subtitle: paper.citation };
  const planned = paper.write(await startSheet(workbook, head));
  const labels = planned.map(({ label }) => label);
  const sheet = await startSheet(workbook, { ...head, labels });

  sheet.heading("The paper's figures and ours");
  const headings = ["Figure", paper.against ?? "Printed", "Comeasure", "Difference"];
  const table = sheet.table(
    [
      ...headed(...headings),
      ...(planned.some(({ note }) => note) ? [{ heading: "  Note", align: "left" } as const] : []),
    ],
    labels.length,
  );
  for (const note of paper.notes) sheet.note(note);
  sheet.derived(EXAMPLE, paper.id, { note: "The pane knows the example by this word." });

  paper.write(sheet).forEach(({ label, printed, ours, note }, row) => {
    const [figure, decimals = ""] = FIGURE.exec(printed) ?? [];
    const format = (column: number, columns: number, places: number): void =>
      sheet.format({ row: table.body.row + row, column, rows: 1, columns }, { numberFormat: (0).toFixed(places) });
    // Rounding keeps a difference that is too small to show from being written as -0.000.
    const places = decimals.length || USUAL_DECIMALS;
    format(1, 1, figure ? decimals.length : places);
    format(2, 2, places);
    const difference = `ROUND(${table.cell(row, 2)}-${table.cell(row, 1)},${places})`;
    const cells = [
      label,
      figure ? Number(figure) : formula(printed),
      formula(ours),
      formula(difference),
      note ? `  ${note}` : null,
    ];
    cells.forEach((cell, column) => table.set(row, column, cell));
  });
  return sheet;
}
