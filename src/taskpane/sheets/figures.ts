import type { Cell } from "../../cells/cell";
import { parseSpan, spanAddress } from "../../workbook/address";
import type { Span } from "../../workbook/workbook";

/** Rows of cells as the pane showed them. A null is not compared. */
export type Previewed = readonly (readonly Cell[])[];

/** What Insert must find on the sheet, from this cell on. */
export interface Expectation {
  readonly row: number;
  readonly column: number;
  readonly cells: Previewed;
}

/** An address on the sheet itself, as the builder writes it. Text and other sheets' addresses are passed over. */
const OWN_ADDRESS = /"[^"]*"|'[^']*'![$A-Z\d:]*|(\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?)/g;

const corner = ({ row, column }: Span): string => spanAddress({ row, column, rows: 1, columns: 1 });
const intersects = (a: Span, b: Span): boolean =>
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;

/**
 * A formula that fails with any of the spills that it reads. A failed spill has its error in one cell and leaves the
 * rest blank, which would count as 0.
 */
export function failingWith(spills: readonly Span[], text: string): string {
  const read = [...text.matchAll(OWN_ADDRESS)].flatMap(([, address]) => (address && parseSpan(address)) || []);
  return spills
    .filter((spill) => read.some((span) => intersects(span, spill) && spanAddress(span) !== corner(spill)))
    .reduce((inner, spill) => `IF(ISERROR(${corner(spill)}),${corner(spill)},${inner})`, text);
}
