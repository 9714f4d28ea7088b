import { useEffect, useRef } from "react";
import { areaAddress } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Pane } from "./pane";
import { readCells } from "../book/read-cells";
import { hasChanged } from "../book/scenarios";
import { type Source, withHeadings } from "../book/source";
import { surroundings } from "../book/surroundings";

/** A larger table is read again only when the user asks. */
const MOST_CELLS_REREAD = 50_000;
const PAUSE_MS = 400;

/** Whether a heading now stands over another column than it did. */
function hasMoved(before: Source, after: Source): boolean {
  const names = before.columns.map(({ name }) => name);
  return after.columns.some(({ name }, k) => name !== names[k] && names.includes(name));
}

/** Makes every wizard read the table again, if it is still the one at `area`. With `fits`, the user vouches for its shape. */
export async function reread(
  workbook: Workbook,
  area: Area,
  setSource: Pane["setSource"],
  fits = false,
): Promise<void> {
  // If the sheet has gone, the wizard says so when it reads the rest.
  const [firstRow] = await readCells(workbook, { ...area, rows: 1 }).catch(() => []);
  setSource((source) => {
    if (source?.area !== area) return source;
    const fresh = { ...source, area: { ...area }, doubted: false };
    const named = firstRow ? withHeadings(fresh, firstRow) : fresh;
    if (fits) return { ...named, reshaped: false };
    // The old names stay, so that each column's settings can follow it.
    return hasMoved(source, named) ? { ...fresh, reshaped: true } : named;
  });
}

/** Keeps the pane in step with the table's cells, and notices when the table outgrows its area. */
export function useRefreshAfterEdits(workbook: Workbook, source: Source | null, setSource: Pane["setSource"]): void {
  const latest = useRef(source);
  useEffect(() => void (latest.current = source));
  const address = source && areaAddress(source.area);

  useEffect(() => {
    const chosen = latest.current?.area;
    if (!chosen) return undefined;
    let timer: number | undefined;
    let isCurrent = true;
    const look = (): Promise<string | null> => surroundings(workbook, chosen).then(areaAddress, () => null);
    let shape = look();
    const flag = (flags: Partial<Source>): void => setSource((now) => (now && isCurrent ? { ...now, ...flags } : now));
    const refresh = async (): Promise<void> => {
      const [before, after] = await Promise.all([shape, (shape = look())]);
      if (!isCurrent) return;
      const { area, doubted } = latest.current!;
      if (before !== after) flag({ reshaped: true });
      if (area.rows * area.columns <= MOST_CELLS_REREAD) {
        if (await hasChanged(area).catch(() => true)) await reread(workbook, area, setSource);
      } else if (!doubted) {
        flag({ doubted: true });
      }
    };
    const stop = workbook.onCellsChanged((sheet) => {
      if (sheet !== chosen.sheet) return;
      clearTimeout(timer);
      timer = window.setTimeout(() => void refresh(), PAUSE_MS);
    });
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      stop();
    };
  }, [workbook, address, setSource]);
}
