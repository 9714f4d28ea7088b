import { useEffect, useRef } from "react";
import type { Workbook } from "../../workbook/workbook";
import type { Source } from "./source";

/** A larger table is read again only when the user asks. */
const MOST_CELLS_REREAD = 100_000;
const PAUSE_MS = 400;

/** An edit ends with the selection moving on, so a move from or on the table's sheet makes the previews read it again. */
export function useRefreshAfterEdits(
  workbook: Workbook,
  source: Source | null,
  update: (change: (source: Source | null) => Source | null) => void,
): void {
  const sheet = source && source.area.rows * source.area.columns <= MOST_CELLS_REREAD ? source.area.sheet : null;
  const wasOnSheet = useRef(false);
  useEffect(() => {
    if (sheet === null) return undefined;
    let timer: number | undefined;
    const refresh = async (): Promise<void> => {
      const onSheet = (await workbook.selection()).sheet === sheet;
      if (onSheet || wasOnSheet.current) update((current) => current && { ...current });
      wasOnSheet.current = onSheet;
    };
    const stop = workbook.onSelectionChanged(() => {
      clearTimeout(timer);
      // With a chart selected there is no selection to read, and no cell has been edited.
      timer = window.setTimeout(() => void refresh().catch(() => undefined), PAUSE_MS);
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [workbook, sheet, update]);
}
