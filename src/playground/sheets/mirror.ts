import type { ICommandInfo, IRange, Worksheet } from "@univerjs/presets";
import { pause } from "../../workbook/pause";
import { definedNames } from "../names/defined-names";
import {
  BLOCK_ROWS,
  type BookCopy,
  type CellRows,
  NAMES_RESOURCE,
  namesResource,
  type RowBlock,
} from "../stored/format";
import { IResourceManagerService } from "../univer";
import type { Spreadsheet } from "./spreadsheet";

const SLICE_MILLISECONDS = 20;
const EDITS = /^sheet\.mutation\.|^formula\.mutation\.(?:set|remove)-defined-name$/;
const MOVES = /^sheet\.mutation\.(?:(?:insert|move|remove)-(?:row|col)|reorder-range|insert-sheet)/;
const SHEET_CHANGES = /^sheet\.mutation\.(?:insert-sheet|remove-sheet|set-worksheet-name)$/;

/** The fields by which Univer's mutations say which cells they change. */
interface Params {
  readonly subUnitId?: string;
  readonly sheet?: { readonly id: string };
  readonly cellValue?: CellRows;
  readonly value?: CellRows;
  readonly from?: Params;
  readonly to?: Params;
  readonly ranges?: readonly IRange[];
  readonly values?: Record<string, Params>;
}

export interface Edit {
  /** The ids of the sheets whose cells it changed. */
  readonly sheets: readonly string[];
  /** Whether cells changed places. */
  readonly isMove: boolean;
  /** Whether a sheet came, went or took a new name. */
  readonly isSheetChange: boolean;
  /** False for what the grid does by itself, such as fitting a row's height. */
  readonly isWorthSaving: boolean;
}

/** Keeps the workers' copies of the book up to date. It sends only the rows that change, a few at a time. */
export class Mirror {
  private readonly unsent = new Map<string, Set<number>>();
  /** For each sheet, the most rows that it has had. */
  private readonly mostRows = new Map<string, number>();
  private readonly listeners = new Set<(edit: Edit) => void>();
  private sending: Promise<void> | undefined;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly copies: readonly BookCopy[],
    private readonly onFailure: () => void,
  ) {
    for (const sheet of spreadsheet.book.getSheets()) this.markSheet(sheet.getSheetId());
    this.sending = this.send();
    spreadsheet.commands.onCommandExecuted((command, options) => {
      if (EDITS.test(command.id) && !options?.isRepaint) this.follow(command, !options?.onlyLocal);
    });
  }

  onEdit(listener: (edit: Edit) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves when every edit so far is on its way, so that any later message comes after it. */
  async flushed(): Promise<void> {
    await this.sending;
  }

  private follow({ id, params = {} }: ICommandInfo, isUsers: boolean): void {
    const { subUnitId, sheet, from, to, values = {} } = params as Params;
    const [isMove, own] = [MOVES.test(id), subUnitId ?? sheet?.id ?? ""];
    const sheets = new Set<string>();
    if (isMove) this.markSheet(own, sheets);
    const parts = id.endsWith("numfmt") ? [params, ...Object.values(values)] : [params, from ?? {}, to ?? {}];
    for (const { subUnitId = own, cellValue, value = cellValue, ranges = [] } of parts as Params[]) {
      for (const row of Object.keys(value ?? {})) this.markRows(subUnitId, +row, +row, sheets);
      if (id.endsWith("numfmt")) for (const { startRow, endRow } of ranges) this.markRows(subUnitId, startRow, endRow);
    }
    this.sending ??= this.send();
    const isWorthSaving = isUsers && !id.endsWith("row-auto-height");
    const edit = { sheets: [...sheets], isMove, isSheetChange: SHEET_CHANGES.test(id), isWorthSaving };
    for (const listener of [...this.listeners]) listener(edit);
  }

  private markSheet(id: string, marked?: Set<string>): void {
    const rows = this.spreadsheet.book.getWorkbook().getSheetBySheetId(id)?.getCellMatrix().getLength() ?? 0;
    this.markRows(id, 0, Math.max(rows, this.mostRows.get(id) ?? 0), marked);
  }

  private markRows(id: string, first: number, last: number, marked?: Set<string>): void {
    const blocks = this.unsent.get(id) ?? new Set();
    for (let index = Math.floor(first / BLOCK_ROWS); index * BLOCK_ROWS <= last; index++) blocks.add(index);
    this.unsent.set(id, blocks);
    this.mostRows.set(id, Math.max(last, this.mostRows.get(id) ?? 0));
    marked?.add(id);
  }

  private async send(): Promise<void> {
    // A command makes its mutations one after another, and they go together.
    await Promise.resolve();
    for (;;) {
      const blocks = this.takeBlocks(performance.now() + SLICE_MILLISECONDS);
      if (blocks.length > 0) for (const copy of this.copies) copy.stage(blocks);
      if (this.unsent.size === 0) break;
      await pause();
    }
    const outline = this.outline();
    this.sending = undefined;
    for (const copy of this.copies) copy.commit(outline).catch(this.onFailure);
  }

  private takeBlocks(deadline: number): RowBlock[] {
    const blocks: RowBlock[] = [];
    for (const [id, indexes] of this.unsent) {
      const sheet = this.spreadsheet.book.getWorkbook().getSheetBySheetId(id);
      for (const index of indexes) {
        if (performance.now() > deadline) return blocks;
        if (sheet) blocks.push(blockOf(sheet, index));
        indexes.delete(index);
      }
      this.unsent.delete(id);
    }
    return blocks;
  }

  private outline(): string {
    const { book, services } = this.spreadsheet;
    const model = book.getWorkbook();
    const sheets = model
      .getSheets()
      .map((sheet) => [sheet.getSheetId(), { ...sheet.getConfig(), cellData: undefined }] as const);
    // The names that Univer would save leave out the hidden ones.
    const resources = services.get(IResourceManagerService).getResources(book.getId(), model.type);
    return JSON.stringify({
      ...model.getSnapshot(),
      sheets: Object.fromEntries(sheets),
      custom: { ...model.getCustomMetadata(), sheetOnShow: book.getActiveSheet().getSheetId() },
      resources: [
        ...resources.filter(({ name }) => name !== NAMES_RESOURCE),
        namesResource(definedNames(this.spreadsheet)),
      ],
    });
  }
}

function blockOf(sheet: Worksheet, index: number): RowBlock {
  const all = sheet.getCellMatrix().getMatrix();
  const rows: string[] = [];
  for (let row = index * BLOCK_ROWS; row < (index + 1) * BLOCK_ROWS; row++) {
    if (all[row]) rows.push(`"${row}":${JSON.stringify(all[row])}`);
  }
  return { sheet: sheet.getSheetId(), index, json: `{${rows.join()}}` };
}
