import type { FWorksheet } from "@univerjs/preset-sheets-core";
import Papa from "papaparse";
import writeXlsxFile, { type Cell as XlsxCell } from "write-excel-file/universal";
import type { Cell } from "../../cells/cell";
import type { Session } from "../session";
import { HorizontalAlign, WrapStrategy } from "../univer";

export type FileType = "csv" | "xlsx";

const BYTE_ORDER_MARK = "\uFEFF";
const PIXELS_PER_CHARACTER = 7;
const ALIGNMENTS: Partial<Record<HorizontalAlign, "left" | "center" | "right">> = {
  [HorizontalAlign.LEFT]: "left",
  [HorizontalAlign.CENTER]: "center",
  [HorizontalAlign.RIGHT]: "right",
};

/** Text is quoted, and gets a leading apostrophe if a spreadsheet would take it for a formula. */
function toCsv(cells: Cell[][]): Blob {
  const quotes = (cell: unknown): boolean => typeof cell === "string" && cell !== "";
  const text = Papa.unparse(cells, { quotes, escapeFormulae: /^[=+\-@\t\r]/ });
  return new Blob([BYTE_ORDER_MARK, text, "\r\n"], { type: "text/csv" });
}

function hexColour(colour: unknown): string | undefined {
  return typeof colour === "string" && /^#[\da-f]{6}$/i.test(colour) ? colour : undefined;
}

function toXlsx(cells: Cell[][], sheet: FWorksheet): Promise<Blob> {
  const styled = (value: Cell, row: number, column: number): XlsxCell => {
    const style = sheet.getSheet().getCellStyle(row, column) ?? {};
    return {
      ...(value !== "" && value !== null && { value }),
      format: typeof value === "number" ? style.n?.pattern : undefined,
      fontWeight: style.bl ? "bold" : undefined,
      fontStyle: style.it ? "italic" : undefined,
      fontSize: style.fs,
      textColor: hexColour(style.cl?.rgb),
      backgroundColor: hexColour(style.bg?.rgb),
      align: style.ht ? ALIGNMENTS[style.ht] : undefined,
      wrap: style.tb === WrapStrategy.WRAP,
      topBorderStyle: style.bd?.t ? "thin" : undefined,
      bottomBorderStyle: style.bd?.b ? "thin" : undefined,
    };
  };
  return writeXlsxFile(
    cells.map((line, row) => line.map((value, column) => styled(value, row, column))),
    {
      sheet: sheet.getSheetName(),
      showGridLines: !sheet.hasHiddenGridLines(),
      columns: cells[0].map((_, column) => ({ width: sheet.getColumnWidth(column) / PIXELS_PER_CHARACTER })),
    },
  ).toBlob();
}

/** Downloads the values of the sheet on show, from A1. */
export async function downloadSheet({ spreadsheet, calculator }: Session, type: FileType): Promise<void> {
  const sheet = spreadsheet.book.getActiveSheet();
  const used = await calculator.usedSpan(sheet.getSheetName());
  if (!used) throw new Error("it is empty");
  const span = { row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
  const cells = await calculator.values({ ...span, sheet: sheet.getSheetName() });
  const href = URL.createObjectURL(type === "csv" ? toCsv(cells) : await toXlsx(cells, sheet));
  Object.assign(document.createElement("a"), { href, download: `${sheet.getSheetName()}.${type}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
