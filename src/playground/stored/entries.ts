import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import type { IWorkbookData } from "@univerjs/presets";
import { spanAddress } from "../../workbook/address";
import type { BookOutline, RowEntries } from "../calculation/book";
import type { ValueRow } from "../calculation/sheet";
import { constantIn } from "./cell-data";
import { BLOCK_ROWS, type CellRows, type RowBlock, sheetOfName, storedNames } from "./format";

const addressAt = (row: number, column: number): string => spanAddress({ row, column, rows: 1, columns: 1 }, false);

export function bookOutlineOf(data: IWorkbookData): BookOutline {
  return {
    sheets: data.sheetOrder.map((id) => {
      const { name = "", rowData = {}, columnData = {}, defaultColumnWidth } = data.sheets[id];
      const hiddenRows = Object.keys(rowData)
        .map(Number)
        .filter((row) => rowData[row]?.hd);
      return { id, name, hiddenRows, widths: { columnData, defaultColumnWidth } };
    }),
    names: storedNames(data).map((defined) => {
      const { name, formulaOrRefString: formula, hidden } = defined;
      return { name, formula, hidden, sheet: sheetOfName(defined) };
    }),
  };
}

/** Reads stored rows. A formula that was filled down is stored once, and its other cells have only its id. */
export class EntryReader {
  /** Each filled formula in R1C1 style, by its sheet and id. */
  private readonly filled = new Map<string, string>();
  /** The blocks that have a cell with only an id, which must be read again when that formula changes. */
  private readonly borrowing = new Map<string, { block: RowBlock; ids: Set<string> }>();

  read(blocks: readonly RowBlock[], styles: IWorkbookData["styles"]): RowEntries[] {
    const toRead = new Map(blocks.map((block) => [`${block.sheet} ${block.index}`, block]));
    const changed = blocks.flatMap((block) => this.noteFilled(block));
    for (const [key, { block, ids }] of this.borrowing) {
      if (!toRead.has(key) && changed.some((id) => ids.has(id))) toRead.set(key, block);
    }
    return [...toRead].flatMap(([key, block]) => this.readBlock(key, block, styles));
  }

  /** Returns the ids whose formulas are new. */
  private noteFilled({ sheet, json }: RowBlock): string[] {
    const changed: string[] = [];
    if (!json.includes('"si":"')) return changed;
    for (const [row, cells] of Object.entries(JSON.parse(json) as CellRows)) {
      for (const [column, cell] of Object.entries(cells ?? {})) {
        if (!cell?.f || !cell.si) continue;
        const [id, formula] = [`${sheet} ${cell.si}`, translateFormulaToR1C1(cell.f, addressAt(+row, +column))];
        if (this.filled.get(id) !== formula) changed.push(id);
        this.filled.set(id, formula);
      }
    }
    return changed;
  }

  private readBlock(key: string, block: RowBlock, styles: IWorkbookData["styles"]): RowEntries[] {
    const { sheet, index } = block;
    const rows = JSON.parse(block.json) as Partial<CellRows>;
    const ids = new Set<string>();
    const borrowed = (id: string, row: number, column: number): string => {
      ids.add(id);
      return translateFormulaToA1(this.filled.get(id) ?? "=#REF!", addressAt(row, column), { wrapEdges: false });
    };
    const entries = Array.from({ length: BLOCK_ROWS }, (_, k) => {
      const row = index * BLOCK_ROWS + k;
      const [cells, constants, formulas, formats] = [rows[row] ?? {}, [] as ValueRow, [] as string[], [] as string[]];
      for (const column of Object.keys(cells).map(Number)) {
        const [cell, constant] = [cells[column], constantIn(cells[column])];
        if (constant !== undefined) constants[column] = constant;
        else if (cell?.f) formulas[column] = cell.f;
        else if (cell?.si) formulas[column] = borrowed(`${sheet} ${cell.si}`, row, column);
        const format = (typeof cell?.s === "string" ? styles[cell.s] : cell?.s)?.n?.pattern;
        if (format) formats[column] = format;
      }
      return { sheet, row, constants, formulas, formats };
    });
    if (ids.size > 0) this.borrowing.set(key, { block, ids });
    else this.borrowing.delete(key);
    return entries;
  }
}
