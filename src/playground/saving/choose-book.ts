import type { IWorkbookData } from "@univerjs/presets";
import { reasonFor, showNotice } from "../page";
import type { OpenBook } from "./autosave";
import { contentOf, savedBooks } from "./shelf";
import { newId } from "../new-id";

/** The address says which workbook a tab has: `?book=` and then a saved one's id, `sample` or `blank`. */
export type Start = { book: OpenBook } & ({ kind: "sample" | "blank" } | { kind: "saved"; content: IWorkbookData });

const NEW_NAMES = { sample: "Sample", blank: "Workbook" };

function fresh(kind: "sample" | "blank"): Start {
  return { kind, book: { id: newId(), name: NEW_NAMES[kind] } };
}

/** The workbook in the address, else the latest saved, else the sample. One that cannot be read is left as it is. */
export async function chooseBook(): Promise<Start> {
  const wanted = new URLSearchParams(location.search).get("book");
  if (wanted === "sample" || wanted === "blank") return fresh(wanted);
  try {
    const saved = (await savedBooks()).find(({ id }) => !wanted || id === wanted);
    if (saved) return { kind: "saved", book: saved, content: await contentOf(saved) };
    if (wanted) showNotice("That workbook is not saved in this browser, so here is the sample.");
  } catch (error) {
    showNotice(`Your saved work could not be opened: ${reasonFor(error)}. It is untouched, and here is the sample.`);
  }
  return fresh("sample");
}
