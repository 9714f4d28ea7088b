import { namespacePrefix } from "../workbook/namespace";
import { registerFunctions } from "./functions/register";
import { loadScript } from "./functions/runtime";
import { followEdits } from "./names/follow";
import { element, reasonFor, showNotice } from "./page";
import { SAMPLE_FORMULA, sampleSheets } from "./sample";
import { keepBook } from "./saving/book-bar";
import { chooseBook } from "./saving/choose-book";
import type { FileType } from "./saving/download";
import { Calculation } from "./sheets/calculation";
import { roundLongNumbers } from "./sheets/general-format";
import { SPARE } from "./sheets/new-sheet";
import { completeSpills } from "./sheets/spills";
import { openSpreadsheet, type Spreadsheet } from "./sheets/spreadsheet";
import { UniverWorkbook } from "./sheets/univer-workbook";
import { IUndoRedoService } from "./univer";

const BLANK = {
  sheetOrder: ["first"],
  sheets: { first: { id: "first", name: "Sheet1", rowCount: SPARE.rows, columnCount: SPARE.columns } },
};

function offerDownloads(spreadsheet: Spreadsheet, calculation: Calculation): void {
  const download = async (type: FileType): Promise<void> => {
    const { downloadSheet } = await import("./saving/download");
    await spreadsheet.book.endEditingAsync(true);
    await calculation.settled();
    await downloadSheet(spreadsheet, type);
  };
  for (const type of ["csv", "xlsx"] as const) {
    element(type).onclick = () =>
      download(type).catch((error) => showNotice(`The sheet could not be saved: ${reasonFor(error)}.`));
  }
}

async function start(): Promise<void> {
  const chosen = await chooseBook();
  const spreadsheet = openSpreadsheet(element("sheet"), chosen.kind === "saved" ? chosen.content : BLANK);
  const { api, book } = spreadsheet;
  const calculation = new Calculation(spreadsheet);
  completeSpills(spreadsheet, calculation);
  roundLongNumbers(spreadsheet);
  followEdits(spreadsheet);
  const workbook = (self.comeasureWorkbook = new UniverWorkbook(spreadsheet, calculation));
  const prefix = namespacePrefix().toUpperCase();
  await registerFunctions(spreadsheet, calculation, prefix);
  if (chosen.kind === "sample") {
    const blank = book.getActiveSheet();
    for (const plan of sampleSheets(prefix)) await workbook.addSheet(plan);
    book.deleteSheet(blank);
    spreadsheet.services.get(IUndoRedoService).clearUndoRedo(book.getId());
  }
  if (chosen.kind === "saved") book.getSheetBySheetId(String(chosen.content.custom?.sheetOnShow))?.activate();
  // Spills are not saved, and the functions may have been corrected since.
  api.getFormula().executeCalculation();
  await keepBook(spreadsheet, chosen.book);
  offerDownloads(spreadsheet, calculation);
  if (chosen.kind === "sample") await calculation.settled().then(() => workbook.select(SAMPLE_FORMULA));
  element("loading").remove();
  Object.assign(self, { comeasurePlayground: { book, settled: () => calculation.settled() } });
  await loadScript("taskpane.js");
}

start().catch((error) => showNotice(`The playground could not start: ${reasonFor(error)}.`));
