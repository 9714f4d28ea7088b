import type { IWorkbookData } from "@univerjs/presets";
import { pause } from "../../workbook/pause";
import type { Spreadsheet } from "../sheets/spreadsheet";
import { CommandType, IResourceManagerService } from "../univer";
import { saveBook } from "./shelf";
import { newId } from "../new-id";

const DELAY_MILLISECONDS = 400;
const EDITS = /^sheet\.mutation\.(?!set-worksheet-row-auto-height)|defined-name/;

/** Which saved workbook a tab is working on. It has no revision until it is first saved. */
export interface OpenBook {
  readonly id: string;
  readonly name: string;
  readonly revision?: string;
}

export type SaveEvent =
  | { readonly kind: "saving" }
  | { readonly kind: "saved" | "copied"; readonly book: OpenBook }
  | { readonly kind: "failed"; readonly error: unknown };

/** As `book.save()`, without the deep copy that takes seconds on a large table. */
function currentData({ book, services }: Spreadsheet): IWorkbookData {
  return {
    ...book.getWorkbook().getSnapshot(),
    custom: { ...book.getWorkbook().getCustomMetadata(), sheetOnShow: book.getActiveSheet().getSheetId() },
    resources: services.get(IResourceManagerService).getResources(book.getId(), book.getWorkbook().type),
  };
}

/** Saves after each edit. If another tab has saved the same workbook meanwhile, this one goes on as a copy. */
export function saveEdits(spreadsheet: Spreadsheet, opened: OpenBook, report: (event: SaveEvent) => void): void {
  let book = opened;
  let [edits, savedEdits, isSaving] = [0, 0, false];

  async function save(): Promise<void> {
    const editsInData = edits;
    const revision = await saveBook(book, book.revision, currentData(spreadsheet));
    if (revision) {
      book = { ...book, revision };
      savedEdits = editsInData;
    } else {
      book = { id: newId(), name: `${book.name} (copy)` };
      report({ kind: "copied", book });
    }
  }

  async function catchUp(): Promise<void> {
    isSaving = true;
    report({ kind: "saving" });
    try {
      while (savedEdits < edits) await pause(DELAY_MILLISECONDS).then(save);
      report({ kind: "saved", book });
    } catch (error) {
      report({ kind: "failed", error });
    }
    isSaving = false;
  }

  const { api } = spreadsheet;
  api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    if (type !== CommandType.MUTATION || !EDITS.test(id) || options?.fromFormula) return;
    edits++;
    if (!isSaving) void catchUp();
  });
  addEventListener("beforeunload", (event) => {
    if (savedEdits < edits) event.preventDefault();
  });
}
