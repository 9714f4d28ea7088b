import { InputError } from "../engine/errors";

export const SAVE_AGAIN = "Save it as .xlsx or CSV.";

const OTHER_FORMATS: readonly (readonly [signature: string, message: string])[] = [
  ["\x1f\x8b", "This is a compressed file. Unpack it first."],
  ["PAR1", "This is a Parquet file. Save it as CSV."],
  ["%PDF-", "This is a PDF. Use the spreadsheet or the CSV file that it was made from."],
];

/** Tells the format by the first bytes, since names mislead: many an ".xls" is text. */
export function formatOf(head: Uint8Array, name: string): "workbook" | "text" {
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
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw new InputError(other[1]);
  return "text";
}

export function checkIsTableText(head: string): void {
  if (head.includes("\0")) throw new InputError(`This is neither text nor an .xlsx workbook. ${SAVE_AGAIN}`);
  if (/^\s*<(?:\?xml|!doctype|html|table)/i.test(head)) {
    throw new InputError(`This is a web page or XML, whatever its name. Open it in Excel first. ${SAVE_AGAIN}`);
  }
  if (/^\s*(?:\{\s*"|\[\s*[[{])/.test(head)) throw new InputError("This is JSON. Save the table as CSV.");
}
