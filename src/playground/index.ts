import { namespacePrefix } from "../workbook/namespace";
import { showCharts } from "./charts/overlay";
import { describeFunctions } from "./add-in/help";
import { fetchAddIn, loadPane } from "./add-in/load";
import { followEdits } from "./names/follow";
import { hideHiddenNames } from "./names/hide";
import { element, reasonFor, showNotice } from "./page";
import { SAMPLE_FORMULA, sampleSheets } from "./sample";
import { keepBook } from "./saving/book-bar";
import { chooseBook } from "./saving/choose-book";
import { reportOnOpening } from "./saving/file-buttons";
import type { Session } from "./session";
import { copyResults } from "./sheets/clipboard";
import { roundLongNumbers } from "./sheets/general-format";
import { Mirror } from "./sheets/mirror";
import { Results } from "./sheets/results";
import { errorNote, showResults } from "./sheets/show-results";
import { openSpreadsheet } from "./sheets/spreadsheet";
import { formatTypedFormulas } from "./sheets/typed-formats";
import { UniverWorkbook } from "./sheets/univer-workbook";
import { SPARE } from "./stored/format";
import { IUndoRedoService } from "./univer";
import { startWorkers } from "./workers/start";

const BLANK = {
  sheetOrder: ["first"],
  sheets: { first: { id: "first", name: "Sheet1", rowCount: SPARE.rows, columnCount: SPARE.columns } },
};

function reportFailure(): void {
  showNotice(
    "The playground could not start or go on calculating, so its figures may be out of date. Reload the page.",
  );
}

function offerControls({ results }: Session): void {
  results.onChange(() => (element("calculating").hidden = !results.isSlow));
  element("pane").onclick = () => {
    const isHidden = (element("taskpane").hidden = !element("taskpane").hidden);
    element("pane").textContent = isHidden ? "Show pane" : "Hide pane";
  };
  addEventListener("keydown", ({ key }) => key === "F9" && results.recalculate(), { capture: true });
}

async function start(): Promise<void> {
  const prefix = namespacePrefix().toUpperCase();
  const addIn = fetchAddIn(prefix);
  const starting = startWorkers(addIn, reportFailure);
  const chosen = await chooseBook();
  const spreadsheet = openSpreadsheet(element("sheet"), chosen.kind === "saved" ? chosen.content : BLANK);
  const { book } = spreadsheet;
  const { calculator, saver } = await starting;
  followEdits(spreadsheet);
  hideHiddenNames(spreadsheet);
  const mirror = new Mirror(spreadsheet, [calculator, saver], reportFailure);
  const results = new Results(mirror, calculator);
  const session = { spreadsheet, mirror, results, calculator, saver };
  showResults(spreadsheet, results);
  copyResults(spreadsheet, results);
  roundLongNumbers(spreadsheet);
  formatTypedFormulas(spreadsheet);
  describeFunctions(spreadsheet, await addIn, await calculator.functionNames());
  const workbook = (self.comeasureWorkbook = new UniverWorkbook(session));
  if (chosen.kind === "sample") {
    const blank = book.getActiveSheet();
    for (const plan of sampleSheets(prefix)) await workbook.addSheet(plan);
    book.deleteSheet(blank);
    spreadsheet.services.get(IUndoRedoService).clearUndoRedo(book.getId());
  }
  if (chosen.kind === "saved") book.getSheetBySheetId(String(chosen.content.custom?.sheetOnShow))?.activate();
  await keepBook(session, chosen.book);
  offerControls(session);
  await spreadsheet.drawn;
  showCharts(session);
  if (chosen.kind === "sample") await results.settled().then(() => workbook.select(SAMPLE_FORMULA));
  element("loading").remove();
  Object.assign(self, { comeasurePlayground: { book, settled: () => results.settled() } });
  await loadPane((address) => errorNote(spreadsheet, results, address));
  await reportOnOpening(session, chosen.book.id);
}

start().catch((error) => showNotice(`The playground could not start: ${reasonFor(error)}.`));
