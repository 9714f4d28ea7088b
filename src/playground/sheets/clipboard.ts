import type { ICellData } from "@univerjs/presets";
import { overlaps } from "../calculation/span-index";
import { pictureIn } from "../calculation/values";
import { constantIn, hasFormula, toCellData } from "../stored/cell-data";
import { ISheetClipboardService, PREDEFINED_HOOK_NAME_PASTE } from "../univer";
import type { Results } from "./results";
import { type Spreadsheet, toSpan } from "./spreadsheet";

const VALUES_ONLY = PREDEFINED_HOOK_NAME_PASTE.SPECIAL_PASTE_VALUE;
/** Marks a copied cell that is left empty when formulas are pasted, since its formula will spill into it again. */
const SPILLS_AGAIN = "spillsAgain";

/** Makes copying take results, which the grid's own data lacks, and makes Ctrl+Shift+V paste them in full. */
export function copyResults({ book, services }: Spreadsheet, results: Results): void {
  const clipboard = services.get(ISheetClipboardService);
  let copiedCell: ((row: number, column: number) => ICellData | undefined) | undefined;
  let last: { copyId: string; plain: string } | null = null;

  clipboard.addClipboardHook({
    id: "comeasure-results",
    priority: -1,
    onBeforeCopy(_, sheetId, range, copyType) {
      const sheet = book.getWorkbook().getSheetBySheetId(sheetId)!;
      const carried = results
        .spillsOn(sheetId)
        .filter((spill) => overlaps({ ...spill, rows: 1, columns: 1 }, toSpan(range)));
      copiedCell = (row, column) => {
        const [value, entered] = [results.at(sheetId, row, column) ?? null, sheet.getCellRaw(row, column)];
        if (value === null || constantIn(entered) !== undefined) return undefined;
        const place = { row, column, rows: 1, columns: 1 };
        const spillsAgain =
          !hasFormula(entered) && (String(copyType) === "CUT" || carried.some((spill) => overlaps(spill, place)));
        const [merged] = sheet.getMatrixWithMergedCells(row, column, row, column).toNativeArray();
        const displayV =
          typeof value === "boolean" ? String(value).toUpperCase() : String(sheet.getCell(row, column)?.v);
        return {
          ...merged,
          ...toCellData(pictureIn(value) ? "" : value),
          displayV,
          ...(spillsAgain && { custom: { [SPILLS_AGAIN]: true } }),
        };
      };
    },
    getCellValueBySpecialMatrix: (row, column) => copiedCell?.(row, column),
    onPasteCells(_from, _to, cells, { pasteType }) {
      cells.forValue((_row, _column, cell) => {
        if (cell?.custom?.[SPILLS_AGAIN])
          Object.assign(cell, { custom: null }, pasteType !== VALUES_ONLY && { v: null, t: null });
      });
      return { undos: [], redos: [] };
    },
  });

  const generate = clipboard.generateCopyContent.bind(clipboard);
  clipboard.generateCopyContent = (...args) => (last = generate(...args) ?? null);
  // For Ctrl+Shift+V the browser hands over only the text on show, which is rounded.
  const paste = clipboard.legacyPaste.bind(clipboard);
  clipboard.legacyPaste = (html, text, files, formulas, target) => {
    const isOurs = !html && last?.plain === text?.replaceAll("\r\n", "\n");
    return isOurs && last
      ? clipboard.pasteByCopyId(last.copyId, VALUES_ONLY, target)
      : paste(html, text, files, formulas, target);
  };
}
