import type { CellValueType, ICellData, Nullable } from "@univerjs/presets";
import { isErrorText } from "../../cells/cell";
import type { Formula } from "../../workbook/workbook";
import { plainCell, type Scalar } from "../calculation/values";

/** Univer's codes, which saved books hold. Forced text is never read as anything else. */
const TYPES = { text: 1, number: 2, boolean: 3, forcedText: 4 } as Record<string, CellValueType>;
/** Text that would still be text if it were typed again. */
const PLAIN_TEXT = /^(?!(?:true|false)\s*$)\p{L}/iu;

export function toCellData(cell: Exclude<Scalar, null> | Formula): ICellData {
  if (typeof cell === "number") return { v: cell, t: TYPES.number };
  if (typeof cell === "boolean") return { v: Number(cell), t: TYPES.boolean };
  if (typeof cell === "string") return { v: cell, t: PLAIN_TEXT.test(cell) ? TYPES.text : TYPES.forcedText };
  return "formula" in cell ? { f: cell.formula } : { v: cell.error, t: TYPES.text };
}

/** A formula's result as the grid draws it. Its text is not forced, which would earn it a warning mark. */
export function toShownData(value: Exclude<Scalar, null>): ICellData {
  return typeof value === "string" ? { v: plainCell(value), t: TYPES.text } : toCellData(value);
}

export function hasFormula(cell: Nullable<ICellData>): boolean {
  return Boolean(cell && (cell.f || cell.si));
}

/** What was typed in a cell, if that is not a formula. */
export function constantIn(cell: Nullable<ICellData>): Scalar | undefined {
  if (!cell || hasFormula(cell)) return undefined;
  if (cell.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") || undefined;
  const { v: value, t: type } = cell;
  if (value === null || value === undefined || value === "") return undefined;
  if (type === TYPES.boolean) return Boolean(Number(value));
  if (type === TYPES.number) return Number(value);
  return type !== TYPES.forcedText && typeof value === "string" && isErrorText(value) ? { error: value } : value;
}
