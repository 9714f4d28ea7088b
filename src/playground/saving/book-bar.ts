import { element, reasonFor, showNotice } from "../page";
import type { Session } from "../session";
import { type OpenBook, saveEdits } from "./autosave";
import { offerFiles } from "./file-buttons";
import { deleteBook, savedBooks } from "./shelf";

const group = (label: string, options: HTMLOptionElement[]): HTMLElement => {
  const made = Object.assign(document.createElement("optgroup"), { label });
  made.append(...options);
  return made;
};

async function listBooks(open: OpenBook): Promise<void> {
  const saved = await savedBooks().catch(() => []);
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
  const options = saved.map(({ id, name, savedAt }) => new Option(`${name}, ${when.format(savedAt)}`, id));
  const picker = element<HTMLSelectElement>("books");
  picker.replaceChildren(
    Object.assign(new Option("Workbooks", "", true, true), { hidden: true }),
    group("New", [new Option("Blank workbook", "blank"), new Option("Sample workbook", "sample")]),
    ...(options.length > 0 ? [group("Saved in this browser", options)] : []),
  );
  picker.onchange = () => {
    location.search = `book=${picker.value}`;
    picker.value = "";
  };
  element("delete").hidden = !saved.some(({ id }) => id === open.id);
  element("delete").onclick = () => {
    if (!confirm(`Delete "${open.name}" from this browser? This cannot be undone.`)) return;
    void deleteBook(open.id).then(() => location.replace(location.pathname));
  };
}

/** Keeps the user's edits, and shows where they stand. */
export async function keepBook(session: Session, book: OpenBook): Promise<void> {
  const [status, nameBox] = [element("status"), element<HTMLInputElement>("name")];
  let name = book.name;
  let withdrawFailure: (() => void) | undefined;
  const showName = (newName: string): void => {
    nameBox.value = name = newName;
    document.title = `${name} – Comeasure playground`;
  };
  const showSaved = async (saved: OpenBook): Promise<void> => {
    withdrawFailure?.();
    history.replaceState(null, "", `?book=${saved.id}`);
    status.textContent = "Saved in this browser";
    await listBooks(saved);
  };
  const rename = saveEdits(session, book, (event) => {
    if (event.kind === "saving") status.textContent = "Saving…";
    if (event.kind === "saved") void showSaved(event.book);
    if (event.kind === "copied") {
      showName(event.book.name);
      showNotice(`Another tab has changed this workbook. Both are kept: this tab is now "${name}".`);
    }
    if (event.kind === "failed") {
      status.textContent = "Not saved";
      withdrawFailure = showNotice(
        `This browser could not keep your work: ${reasonFor(event.error)}. Download it as .xlsx.`,
      );
    }
  });
  nameBox.onchange = () => {
    showName(nameBox.value.trim() || name);
    rename(name);
  };
  nameBox.onkeydown = ({ key }) => void (key === "Enter" && nameBox.blur());
  showName(name);
  offerFiles(session, () => name);
  await (book.revision ? showSaved(book) : listBooks(book));
}
