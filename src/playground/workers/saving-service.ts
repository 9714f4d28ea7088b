import type { IWorkbookData } from "@univerjs/presets";
import { type SavedBook, saveBook } from "../saving/shelf";
import type { BookCopy, RowBlock } from "../stored/format";

/** A sheet's blocks by index, each without its braces, and all of them as one Blob until one changes. */
interface SheetText {
  readonly blocks: Map<number, string>;
  joined?: Blob;
}

const withoutBraces = (json: string): string => json.slice(1, -1);

/** What the page can ask of the worker that saves. It has a thread of its own, so no calculation can hold up a save. */
export class SavingService implements BookCopy {
  private readonly sheets = new Map<string, SheetText>();
  private staged: RowBlock[] = [];
  private outline = "{}";

  stage(blocks: readonly RowBlock[]): void {
    this.staged = this.staged.concat(blocks);
  }

  commit(outline: string): Promise<void> {
    for (const { sheet, index, json } of this.staged.splice(0)) {
      const blocks = this.sheets.get(sheet)?.blocks ?? new Map<number, string>();
      if (json === "{}") blocks.delete(index);
      else blocks.set(index, withoutBraces(json));
      this.sheets.set(sheet, { blocks });
    }
    this.outline = outline;
    return Promise.resolve();
  }

  /** The book's JSON, put together from text that was made only for the rows that changed. */
  content(): Blob {
    const { sheets, ...rest } = JSON.parse(this.outline) as IWorkbookData;
    const sheetParts = rest.sheetOrder.flatMap((id, k) => {
      const text = this.sheets.get(id);
      const cells = text ? (text.joined ??= new Blob([[...text.blocks.values()].join()])) : "";
      return [
        `${k > 0 ? "," : ""}${JSON.stringify(id)}:{${withoutBraces(JSON.stringify(sheets[id]))},"cellData":{`,
        cells,
        "}}",
      ];
    });
    return new Blob([`{${withoutBraces(JSON.stringify(rest))},"sheets":{`, ...sheetParts, "}}"]);
  }

  save(book: Pick<SavedBook, "id" | "name">, basedOn: string | undefined): Promise<string | null> {
    return saveBook(book, basedOn, this.content());
  }
}
