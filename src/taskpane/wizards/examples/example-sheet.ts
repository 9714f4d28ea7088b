import type { Workbook } from "../../../workbook/workbook";
import { type Call, textOf } from "../../calls/call";
import { formula } from "../../calls/formula";
import { freeName } from "../../sheets/example-data";
import { type SheetBuilder, startSheet } from "../../sheets/sheet-builder";
import { headed } from "../../reports/report";

export interface ComparedFigure {
  readonly label: string;
  /** A figure as it is printed, with its decimals, or the text of a formula in Excel's own functions. */
  readonly printed: string;
  /** Our call, or the text of a formula around it. */
  readonly ours: Call | string;
  /** For a figure that is a formula, if the usual two are too few. */
  readonly decimals?: number;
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
  /**
   * Lays out the example's data, and gives its comparisons. It is called twice, so that they can stand above the data.
   * `name` is a workbook name that it may define.
   */
  readonly write: (sheet: SheetBuilder, name: string) => ComparedFigure[];
}

const FIGURE = /^-?\d+(?:\.(\d+))?$/;
/** For a figure that is printed whole, or is a formula. */
const USUAL_DECIMALS = 2;

/** Each of a paper's figures beside our live formula for it, above the data that they rest on. */
export async function paperSheet(workbook: Workbook, paper: Paper): Promise<SheetBuilder> {
  const head = { wizard: "examples", name: paper.name, title: paper.title, subtitle: paper.citation };
  const name = await freeName(workbook, `${paper.id}_scenarios`);
  const planned = paper.write(await startSheet(workbook, head), name);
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

  paper.write(sheet, name).forEach(({ label, printed, ours, note, decimals: wanted }, row) => {
    const [figure, decimals = ""] = FIGURE.exec(printed) ?? [];
    const format = (column: number, columns: number, places: number): void =>
      sheet.format({ row: table.body.row + row, column, rows: 1, columns }, { numberFormat: (0).toFixed(places) });
    // Rounding keeps a difference that is too small to show from being written as -0.000.
    const places = decimals.length || wanted || USUAL_DECIMALS;
    format(1, 1, figure ? decimals.length : places);
    format(2, 2, places);
    const difference = `ROUND(${table.cell(row, 2)}-${table.cell(row, 1)},${places})`;
    const cells = [
      label,
      figure ? Number(figure) : formula(printed),
      formula(typeof ours === "string" ? ours : textOf(ours)),
      formula(difference),
      note ? `  ${note}` : null,
    ];
    cells.forEach((cell, column) => table.set(row, column, cell));
  });
  return sheet;
}
