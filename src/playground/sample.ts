import { sampleBook } from "../workbook/sample-book";
import type { Area, Formula, SheetPlan, Span } from "../workbook/workbook";

const YEARS = 5000;
const ALLOCATION_SHEET = "Sample allocation";
const HEADING = { bold: true, color: "#FFFFFF", fill: "#17375E" };
const NOTE = { color: "#595959" };

const span = (row: number, column: number, rows = 1, columns = 1): Span => ({ row, column, rows, columns });

function lossSheet(cells: (string | number)[][]): SheetPlan {
  const lines = cells[0].length;
  return {
    name: "Sample losses",
    blocks: [{ row: 0, column: 0, cells }],
    formats: [
      { span: span(0, 0, 1, lines), ...HEADING, align: "right" },
      { span: span(1, 0, YEARS, lines), numberFormat: "#,##0.00" },
    ],
    columnWidths: cells[0].map((name) => Math.max(100, 8 * String(name).length + 10)),
    names: [{ name: "Sample_losses", span: span(0, 0, YEARS + 1, lines) }],
  };
}

function allocationSheet(lines: number, prefix: string): SheetPlan {
  const call = (text: string): Formula => ({ formula: `=${prefix}${text}` });
  const [first, total] = [9, 9 + lines];
  const shareOf = (letter: string): Formula[][] =>
    Array.from({ length: lines + 1 }, (_, k) => [{ formula: `=IFERROR(${letter}${first + k}/${letter}$${total},"")` }]);
  const head = [
    ["Which lines drive this insurer's risk?"],
    [
      `${YEARS.toLocaleString("en")} simulated years of an invented insurer, in millions, are on the sheet "Sample losses".`,
    ],
    [],
    ["Level", 0.99, "  Change a yellow cell, or any loss, and the table follows."],
    ["Distortion", "wang", "  Also try dual with 3, or ph with 0.6."],
    ["Parameter", 0.5],
    [],
    ["Line", "Expected loss", "Share", "Co-TVaR", "Share", "Spectral", "Share"],
    [
      call('SPECTRALALLOC(Sample_losses,,"mean",,,"labels total down")'),
      null,
      null,
      call('COTVAR(Sample_losses,,B4,,"total down")'),
      null,
      call('SPECTRALALLOC(Sample_losses,,B5,B6,,"total down")'),
    ],
  ];
  const notes = [
    ["Co-TVaR is a line's average loss in the company's worst years: at 99%, the worst 1 in 100."],
    ["A spectral allocation counts every year, and the bad ones most."],
    ["To go further, choose Sample_losses in the pane. Or open a file there, or paste a table into a new sheet."],
  ];
  const shares = ["B", "D", "F"].map((letter, k) => ({ row: first - 1, column: 2 * k + 2, cells: shareOf(letter) }));
  return {
    name: ALLOCATION_SHEET,
    blocks: [{ row: 0, column: 0, cells: head }, ...shares, { row: total + 1, column: 0, cells: notes }],
    formats: [
      { span: span(0, 0), bold: true, fontSize: 14 },
      ...[span(1, 0), span(3, 2, 2), span(total + 1, 0, notes.length)].map((note) => ({ span: note, ...NOTE })),
      { span: span(3, 1, 3), fill: "#FFF2CC", color: "#0000FF", align: "right" },
      { span: span(3, 1), numberFormat: "0.0%" },
      { span: span(first - 2, 0, 1, 7), ...HEADING },
      { span: span(first - 2, 1, 1, 6), align: "right" },
      { span: span(first - 1, 1, lines + 1, 6), numberFormat: "#,##0.0" },
      ...shares.map(({ row, column }) => ({ span: span(row, column, lines + 1), numberFormat: "0%", ...NOTE })),
      { span: span(total - 1, 0, 1, 7), bold: true, border: "top" },
    ],
    columnWidths: [170, 115, 70, 115, 70, 115, 70],
    hideGridlines: true,
  };
}

/** The sheets that a newcomer sees. `prefix` goes before each of our functions' names. */
export function sampleSheets(prefix: string): SheetPlan[] {
  const losses = sampleBook(YEARS);
  return [lossSheet(losses), allocationSheet(losses[0].length, prefix)];
}

/** The cell to select in them, so that a formula of ours is on show. */
export const SAMPLE_FORMULA: Area = { sheet: ALLOCATION_SHEET, ...span(8, 3) };
