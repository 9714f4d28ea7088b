import { folded } from "../../cells/cell";
import { quoted } from "../../cells/messages";
import { InputError } from "../../engine/errors";
import { arg, say } from "../../engine/faults";
import { allBytes, type Pace } from "../bytes";
import { kindOf } from "../../cells/cell-kind";
import { SAMPLE_ROWS } from "../../cells/layout";
import { heldRows, type RowSource } from "../rows";
import { FileQuestion, type FileSettings, type FileSource } from "../source";
import { openArchive } from "./archive";
import { type BookParts, readBookParts, type Sheet } from "./book";
import { readSheet, UNCALCULATED } from "./sheet";

/** Parsing the XML is nearly all of the work. */
const PARSING_SHARE = 0.95;

const listed = (sheets: readonly Sheet[]): string => sheets.map(({ name }) => quoted(name)).join(", ");

/** The one visible sheet with a table on it. A cover or a page of notes has no two rows of numbers in a run. */
async function sheetWithTable(book: BookParts, visible: readonly Sheet[], pace: Pace): Promise<Sheet> {
  if (visible.length === 1) return visible[0];
  const tables: Sheet[] = [];
  for (const sheet of visible) {
    const rows = await readSheet(book, sheet, pace, SAMPLE_ROWS);
    const hasNumber = rows.map(({ cells }) => cells.some((cell) => cell === UNCALCULATED || kindOf(cell) === "number"));
    if (hasNumber.some((has, i) => has && hasNumber[i + 1])) tables.push(sheet);
  }
  if (tables.length === 1) return tables[0];
  const choices = tables.length > 0 ? tables : visible;
  if (choices.length === 0) throw new InputError("The workbook has no visible sheet. Unhide the one with the table.");
  throw new FileQuestion(
    { cause: `The table could be on any of ${listed(choices)}.`, remedies: [say`Choose one with ${arg("sheet")}.`] },
    choices.map(({ name }) => ({ label: name, settings: { sheet: name } })),
  );
}

export async function openWorkbook(source: FileSource, settings: FileSettings, pace: Pace): Promise<RowSource> {
  const idle: Pace = () => pace(0);
  const book = await readBookParts(await openArchive(await allBytes(source, idle)), idle);
  const visible = book.sheets.filter(({ isHidden }) => !isHidden);
  const { sheet: wanted } = settings;
  const sheet =
    wanted === undefined
      ? await sheetWithTable(book, visible, idle)
      : book.sheets.find(({ name }) => folded(name) === folded(wanted));
  if (!sheet) throw new InputError(`There is no sheet ${quoted(wanted ?? "")}. Choose from ${listed(visible)}.`);

  const rows = await readSheet(book, sheet, (share) => pace(share * PARSING_SHARE));
  const notes = wanted === undefined && book.sheets.length > 1 ? [`The table is on sheet ${quoted(sheet.name)}.`] : [];
  if (rows.some(({ cells }) => cells.includes(UNCALCULATED))) {
    notes.push("Some formulas were saved without their values. Open the workbook in Excel, and save it again.");
  }
  const read = heldRows(rows, (share) => pace(PARSING_SHARE + (1 - PARSING_SHARE) * share));
  return { ...read, sheets: visible.map(({ name }) => name), sheet: sheet.name, notes };
}
