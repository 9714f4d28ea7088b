import { formula } from "../calls/formula";
import type { SheetBuilder } from "./sheet-builder";

/** Puts formulas in place of some of a table's headings. Written over them, they would be taken for text. */
export function makeHeadingsLive({ draft }: SheetBuilder, row: number, column: number, texts: readonly string[]): void {
  const at = draft.blocks.findIndex((block) => block.row === row);
  const headings = draft.blocks[at].cells[0].map((heading, k) =>
    texts[k - column] ? formula(texts[k - column]) : heading,
  );
  draft.blocks[at] = { ...draft.blocks[at], cells: [headings] };
}
