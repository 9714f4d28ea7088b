import type { Area, Workbook } from "../../workbook/workbook";
import type { Source } from "./source";

/** How many filled rows or columns adjoin a table on each side. */
export type Margins = Readonly<Record<"above" | "below" | "left" | "right", number>>;

/** Looks around the first row and the last. Both are needed, as blank rows may lie between. */
export async function marginsOf(workbook: Workbook, area: Area): Promise<Margins> {
  const around = (row: number): Promise<Area> => workbook.regionAround({ ...area, row, rows: 1 });
  const [top, bottom] = await Promise.all([around(area.row), around(area.row + area.rows - 1)]);
  return {
    above: area.row - top.row,
    below: bottom.row + bottom.rows - area.row - area.rows,
    left: area.column - Math.min(top.column, bottom.column),
    right: Math.max(top.column + top.columns, bottom.column + bottom.columns) - area.column - area.columns,
  };
}

/** A table's area, widened on each side where more is filled than before. Undefined if that is nowhere. */
export function outgrownArea({ area, headed, isPlain }: Source, before: Margins, now: Margins): Area | undefined {
  const gain = (side: keyof Margins): number => (now[side] > before[side] ? now[side] : 0);
  // What stands above a header is a title, and what stands beside a lone column is another column.
  const above = headed ? 0 : gain("above");
  const [left, right] = isPlain && area.columns === 1 ? [0, 0] : [gain("left"), gain("right")];
  const [rows, columns] = [area.rows + above + gain("below"), area.columns + left + right];
  if (rows === area.rows && columns === area.columns) return undefined;
  return { sheet: area.sheet, row: area.row - above, column: area.column - left, rows, columns };
}

/** A table's margins once it has taken in all that adjoined it on the sides where it grew. */
export function marginsAfterGrowth(margins: Margins, before: Area, after: Area): Margins {
  return {
    above: after.row < before.row ? 0 : margins.above,
    below: after.row + after.rows > before.row + before.rows ? 0 : margins.below,
    left: after.column < before.column ? 0 : margins.left,
    right: after.column + after.columns > before.column + before.columns ? 0 : margins.right,
  };
}
