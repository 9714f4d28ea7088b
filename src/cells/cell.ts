/** A cell as we hold it. A blank is null, and an error cell is its text, such as `#N/A`. */
export type Cell = number | string | boolean | null;

/** A function's result: a full rectangle of finite numbers and text. */
export type Grid = (number | string)[][];

const ERROR_TEXT = /^#(?:N\/A|[A-Z][A-Z_/0]*[!?]|GETTING_DATA)$/i;

export function isErrorText(text: string): boolean {
  return ERROR_TEXT.test(text.trim());
}

/** Unwraps any of the shapes in which a host hands over one cell. */
export function toCell(value: unknown): Cell {
  if (typeof value === "number") return Number.isFinite(value) ? value : "#NUM!";
  if (typeof value === "string") return value.trim() === "" ? null : value;
  if (typeof value === "boolean") return value;
  if (value === null || value === undefined) return null;
  const { type, basicValue, code } = value as { type?: unknown; basicValue?: unknown; code?: unknown };
  if (type === "Empty") return null;
  if (type !== "Error" && basicValue !== undefined) return toCell(basicValue);
  const errorText = basicValue ?? code;
  return typeof errorText === "string" && isErrorText(errorText) ? errorText : "#VALUE!";
}

/** For a cell in which 0 has no meaning of its own: some hosts hand over a blank as 0. */
export function isBlankOrZero(cell: Cell): cell is null | 0 {
  return cell === null || cell === 0;
}

/** The form in which headings, unit names and words such as `All` are compared. */
export function folded(text: string): string {
  return text.trim().toLowerCase();
}

/** A, B, ... AA, for a column counted from 0. */
export function columnLetters(column: number): string {
  return (column < 26 ? "" : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}
