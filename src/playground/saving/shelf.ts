import type { IWorkbookData } from "@univerjs/presets";
import { createStore, del, update, values } from "idb-keyval";
import { newId } from "../new-id";

/** Raise this if `content` changes its meaning, and keep reading the old one. */
const FORMAT = 1;

/** What the browser keeps of a workbook. Every format has the fields before `content`. */
export interface SavedBook {
  readonly format: number;
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
  /** New with each save, so that a tab can tell whether another has saved since it did. */
  readonly revision: string;
  /** Univer's workbook data, as JSON. A Blob is not read until it is asked for, so listing is quick. */
  readonly content: Blob;
}

const shelf = createStore("comeasure", "workbooks");

/** The latest first. */
export async function savedBooks(): Promise<SavedBook[]> {
  return (await values<SavedBook>(shelf)).sort((a, b) => b.savedAt - a.savedAt);
}

export async function contentOf({ format, content }: SavedBook): Promise<IWorkbookData> {
  if (format !== FORMAT) throw new Error("it was saved by a newer version of Comeasure");
  return JSON.parse(await content.text()) as IWorkbookData;
}

/** Saves over the revision `basedOn` and no other. Gives the new revision, or null if another tab got there first. */
export async function saveBook(
  { id, name }: Pick<SavedBook, "id" | "name">,
  basedOn: string | undefined,
  content: Blob,
): Promise<string | null> {
  const book: SavedBook = { format: FORMAT, id, name, savedAt: Date.now(), revision: newId(), content };
  let kept = book;
  await update<SavedBook>(id, (stored) => (kept = stored && stored.revision !== basedOn ? stored : book), shelf);
  return kept === book ? book.revision : null;
}

export function deleteBook(id: string): Promise<void> {
  return del(id, shelf);
}
