import { pause } from "../../workbook/pause";
import { newId } from "../new-id";
import type { Session } from "../session";

const DELAY_MILLISECONDS = 400;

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

/**
 * Saves after each edit. If another tab has saved the same workbook meanwhile, this one goes on as a copy.
 * Returns a function that renames it.
 */
export function saveEdits(
  { spreadsheet, mirror, saver }: Session,
  opened: OpenBook,
  report: (event: SaveEvent) => void,
): (name: string) => void {
  let book = opened;
  let [edits, savedEdits, isSaving] = [0, 0, false];

  async function save(): Promise<void> {
    const editsInData = edits;
    await mirror.flushed();
    const revision = await saver.save({ id: book.id, name: book.name }, book.revision);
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

  function noteEdit(): void {
    edits++;
    if (!isSaving) void catchUp();
  }

  mirror.onEdit(({ isWorthSaving }) => isWorthSaving && noteEdit());
  addEventListener("beforeunload", (event) => {
    if (savedEdits < edits || spreadsheet.book.isCellEditing()) event.preventDefault();
  });
  return (name) => {
    book = { ...book, name };
    noteEdit();
  };
}
