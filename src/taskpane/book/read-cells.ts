import type { Cell } from "../../cells/cell";
import type { Area, Workbook } from "../../workbook/workbook";

/** An area's cells, all at once. A blank is `""`. */
export async function readCells(workbook: Workbook, area: Area, signal?: AbortSignal): Promise<Cell[][]> {
  const slices: Cell[][][] = [];
  for await (const slice of workbook.readSlices(area, signal)) slices.push(slice);
  return slices.flat();
}
