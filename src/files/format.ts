import { InputError } from "../engine/errors";

export const SAVE_AGAIN = "Save it as .xlsx or CSV.";

/** Tells the format by the first bytes, since names mislead: many an ".xls" is text. */
export function formatOf(head: Uint8Array, name: string): "workbook" | "parquet" | "gzip" | "text" {
  const start = String.fromCharCode(...head.subarray(0, 8));
  if (start.startsWith("PK\x03\x04")) return "workbook";
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    // Excel keeps old workbooks and locked new ones in the same kind of container.
    throw new InputError(
      /\.xls$/i.test(name)
        ? `This is an old .xls workbook. ${SAVE_AGAIN}`
        : "This workbook is locked by a password or a sensitivity label, or is an old .xls. Save an unlocked copy as .xlsx or CSV.",
    );
  }
  if (start.startsWith("\x1f\x8b")) return "gzip";
  // A heading may start with these letters too, but no page of Parquet starts with text.
  if (start.startsWith("PAR1") && !/^[\t\n\r -~]{8}/.test(start)) return "parquet";
  if (start.startsWith("%PDF-"))
    throw new InputError("This is a PDF. Use the spreadsheet or the CSV file that it was made from.");
  return "text";
}

export function checkIsTableText(head: string): void {
  if (head.includes("\0")) throw new InputError(`This is neither text nor an .xlsx workbook. ${SAVE_AGAIN}`);
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(head)) {
    throw new InputError(`This is a web page or XML, whatever its name. Open it in Excel first. ${SAVE_AGAIN}`);
  }
  if (/^\s*(?:\{\s*"|\[\s*[[{])/.test(head)) throw new InputError("This is JSON. Save the table as CSV.");
}
