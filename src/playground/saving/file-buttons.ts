import { counted } from "../../cells/limits";
import { spanAddress } from "../../workbook/address";
import { plainCell, type Scalar } from "../calculation/values";
import { newId } from "../new-id";
import { element, reasonFor, showNotice } from "../page";
import type { Session } from "../session";
import { constantIn, hasFormula } from "../stored/cell-data";
import { saveBook } from "./shelf";

/** Where a tab keeps, while it reloads, what the file that it is opening had to leave out. */
const LEFT_OUT = "comeasure-left-out";
const MOST_CELLS_NAMED = 5;

function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Does a job for a button, which is off meanwhile. */
async function runFor(button: HTMLButtonElement, failure: string, job: () => Promise<void>): Promise<void> {
  button.disabled = true;
  await job().catch((error: unknown) => showNotice(`${failure}: ${reasonFor(error)}.`));
  button.disabled = false;
}

/** Wires up the buttons that download the book and open a file. `bookName` gives the book's name as it now is. */
export function offerFiles(
  { spreadsheet: { book }, results, calculator, saver }: Session,
  bookName: () => string,
): void {
  const [xlsx, csv, open] = ["xlsx", "csv", "open"].map((id) => element<HTMLButtonElement>(id));
  const finishedContent = async (): Promise<Blob> => {
    await book.endEditingAsync(true);
    await results.settled();
    return saver.content();
  };
  xlsx.onclick = () =>
    runFor(xlsx, "The workbook could not be downloaded", async () => {
      download(await calculator.toXlsx(await finishedContent()), `${bookName()}.xlsx`);
    });
  csv.onclick = () =>
    runFor(csv, "The sheet could not be downloaded", async () => {
      const content = await finishedContent();
      const sheet = book.getActiveSheet().getSheetName();
      download(await calculator.toCsv(content, sheet), `${sheet}.csv`);
    });

  const picker = element<HTMLInputElement>("file");
  open.onclick = () => picker.click();
  picker.onchange = async () => {
    const file = picker.files?.[0];
    if (!file) return;
    await runFor(open, `${file.name} could not be opened`, async () => {
      const { content, leftOut } = await calculator.fromXlsx(file);
      const id = newId();
      await saveBook({ id, name: file.name.replace(/\.xls[xm]$/i, "") }, undefined, content);
      sessionStorage.setItem(`${LEFT_OUT} ${id}`, JSON.stringify(leftOut));
      location.search = `book=${id}`;
    });
    picker.value = "";
  };
}

function agree(theirs: Scalar, ours: Scalar): boolean {
  if (typeof theirs !== "number" || typeof ours !== "number") return plainCell(theirs) === plainCell(ours);
  return Math.abs(theirs - ours) <= 1e-9 * Math.max(1, Math.abs(theirs));
}

/** The formulas whose results here are not those that the file held. */
function differingCells({ spreadsheet, results }: Session): string[] {
  const found: string[] = [];
  for (const sheet of spreadsheet.book.getWorkbook().getSheets()) {
    sheet.getCellMatrix().forValue((row, column, cell) => {
      const theirs = hasFormula(cell) ? constantIn({ v: cell?.v, t: cell?.t }) : undefined;
      if (theirs === undefined || agree(theirs, results.at(sheet.getSheetId(), row, column) ?? null)) return;
      found.push(`${sheet.getName()}!${spanAddress({ row, column, rows: 1, columns: 1 }, false)}`);
    });
  }
  return found;
}

/** If this book has just come from a file, says what was not kept, and where our results are not the file's. */
export async function reportOnOpening(session: Session, id: string): Promise<void> {
  const stored = sessionStorage.getItem(`${LEFT_OUT} ${id}`);
  if (stored === null) return;
  sessionStorage.removeItem(`${LEFT_OUT} ${id}`);
  await session.results.settled();
  const [leftOut, differing] = [JSON.parse(stored) as string[], differingCells(session)];
  const more = differing.length > MOST_CELLS_NAMED ? ` and ${counted(differing.length - MOST_CELLS_NAMED)} more` : "";
  const sentences = [
    leftOut.length > 0 && `The playground could not keep: ${leftOut.join("; ")}.`,
    differing.length > 0 &&
      `Calculated here, these differ from the file's values: ${differing.slice(0, MOST_CELLS_NAMED).join(", ")}${more}.`,
  ].filter(Boolean);
  if (sentences.length > 0) showNotice(`${sentences.join(" ")} The file itself is untouched.`);
}
