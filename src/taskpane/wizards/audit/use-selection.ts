import { useCallback, useEffect } from "react";
import type { Area } from "../../../workbook/workbook";
import { usePane } from "../../controls/pane";
import { useResult, type Work, type WorkState } from "../../work/use-work";

/** A result that follows the selection. Make `task` with `useCallback`. */
export function useSelection<T>(task: (selected: Area, work: Work) => Promise<T>): WorkState<T> {
  const { workbook } = usePane();
  const result = useResult(useCallback(async (work: Work) => task(await workbook.selection(), work), [workbook, task]));
  const { retry } = result;
  useEffect(() => workbook.onSelectionChanged(retry), [workbook, retry]);
  return result;
}
