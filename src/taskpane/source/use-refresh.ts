import { useEffect } from "react";
import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Pane } from "../pane";
import { readCells } from "../sheets/read-cells";
import { hasChanged } from "./scenarios";
import { withHeadings } from "./source";

/** A larger table is read again only when the user asks. */
const MOST_CELLS_REREAD = 50_000;
const PAUSE_MS = 400;

/** Makes every wizard read the table again, if it is still the one at `area`. */
export async function reread(workbook: Workbook, area: Area, setSource: Pane["setSource"]): Promise<void> {
  // If the sheet has gone, the wizard says so when it reads the rest.
  const [firstRow] = await readCells(workbook, { ...area, rows: 1 }).catch(() => []);
  setSource((source) => {
    if (source?.area !== area) return source;
    const fresh = { ...source, area: { ...area }, doubted: false };
    return firstRow ? withHeadings(fresh, firstRow) : fresh;
  });
}

/** We are not told of edits, but one ends with the selection moving on, within the table's sheet or away from it. */
export function useRefreshAfterEdits(workbook: Workbook, area: Area | undefined, setSource: Pane["setSource"]): void {
  useEffect(() => {
    if (!area) return undefined;
    let timer: number | undefined;
    // With a chart selected there is no selection to read.
    const look = (): Promise<Area | null> => workbook.selection().catch(() => null);
    let latest = look();
    const refresh = async (): Promise<void> => {
      const [before, now] = await Promise.all([latest, (latest = look())]);
      const [wasOnSheet, onSheet] = [before, now].map((selection) => selection?.sheet === area.sheet);
      if (area.rows * area.columns <= MOST_CELLS_REREAD) {
        const changed = (wasOnSheet || onSheet) && (await hasChanged(area).catch(() => true));
        if (changed) await reread(workbook, area, setSource);
      } else if (wasOnSheet && onSheet && areaAddress(before!) !== areaAddress(now!)) {
        setSource((source) => (source?.area === area && !source.doubted ? { ...source, doubted: true } : source));
      }
    };
    const stop = workbook.onSelectionChanged(() => {
      clearTimeout(timer);
      timer = window.setTimeout(() => void refresh(), PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [workbook, area, setSource]);
}
