import { element, reasonFor, showNotice } from "../page";
import type { Session } from "../session";
import { type OpenBook, saveEdits } from "./autosave";
import { deleteBook, savedBooks } from "./shelf";

async function listBooks(open: OpenBook): Promise<void> {
  const saved = await savedBooks().catch(() => []);
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  const options = saved.map(({ id, name, savedAt }) => new Option(`${name}, ${when.format(savedAt)}`, id));
  const isSaved = saved.some(({ id }) => id === open.id);
  const picker = element<HTMLSelectElement>("books");
  picker.replaceChildren(
    ...(isSaved ? [] : [new Option(open.name, open.id)]),
    ...options,
    new Option("New blank workbook", "blank"),
    new Option("New sample workbook", "sample"),
  );
  picker.value = open.id;
  picker.onchange = () => {
    location.search = `book=${picker.value}`;
    picker.value = open.id;
  };
  element("delete").hidden = !isSaved;
  element("delete").onclick = () => {
    if (!confirm(`Delete "${open.name}" from this browser? This cannot be undone.`)) return;
    void deleteBook(open.id).then(() => location.replace(location.pathname));
  };
}

/** Keeps the user's edits, and shows where they stand. */
export async function keepBook(session: Session, book: OpenBook): Promise<void> {
  const status = element("status");
  let withdrawFailure: (() => void) | undefined;
  const showSaved = async (saved: OpenBook): Promise<void> => {
    withdrawFailure?.();
    history.replaceState(null, "", `?book=${saved.id}`);
    status.textContent = "Saved in this browser";
    await listBooks(saved);
  };
  saveEdits(session, book, (event) => {
    if (event.kind === "saving") status.textContent = "Saving…";
    if (event.kind === "saved") void showSaved(event.book);
    if (event.kind === "copied") {
      showNotice(`Another tab has changed this workbook. Both are kept: this tab is now "${event.book.name}".`);
    }
    if (event.kind === "failed") {
      status.textContent = "Not saved";
      withdrawFailure = showNotice(
        `This browser could not keep your work: ${reasonFor(event.error)}. Save each sheet that you need as a file.`,
      );
    }
  });
  await (book.revision ? showSaved(book) : listBooks(book));
}
