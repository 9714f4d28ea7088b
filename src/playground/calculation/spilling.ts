import { spanAddress } from "../../workbook/address";
import type { Span } from "../../workbook/workbook";
import { SHEET_SIZE } from "./scope";
import type { FormulaCell } from "./sheet";
import { isErrorValue, mapSpan, type Scalar, type ValueGrid } from "./values";

/** Empties the cells that a formula spilled into. Returns the formulas that read them or were waiting for them. */
export function withdrawSpill(cell: FormulaCell): FormulaCell[] {
  const { sheet, spill } = cell;
  cell.spill = undefined;
  spill?.release();
  if (!spill || spill.isBlocked) return [];
  emptySpilled(cell, spill.span);
  const waiting = sheet.spills.overlapping(spill.span).filter((other) => cell.comesBefore(other));
  return sheet.readers.overlapping(spill.span).concat(waiting);
}

export function emptySpilled({ sheet, place }: FormulaCell, span: Span): void {
  mapSpan(span, (row, column) => {
    if (row !== place.row || column !== place.column) sheet.setResult(row, column, undefined);
  });
}

/** Of two formulas that want the same cells, the one that comes first on the sheet gets them. */
export function earlierRivals(cell: FormulaCell, span: Span): FormulaCell[] {
  return cell.sheet.spills.overlapping(span).filter((other) => !other.spill?.isBlocked && other.comesBefore(cell));
}

function obstacle(cell: FormulaCell, span: Span): string | undefined {
  const { sheet, place } = cell;
  if (span.row + span.rows > SHEET_SIZE.rows || span.column + span.columns > SHEET_SIZE.columns) {
    return "The result would run off the sheet.";
  }
  const needs = `The result needs ${spanAddress(span, false)}`;
  for (let row = span.row; row < Math.min(span.row + span.rows, sheet.enteredRows); row++) {
    for (let column = span.column; column < span.column + span.columns; column++) {
      if ((row === place.row && column === place.column) || !sheet.isEntered(row, column)) continue;
      return `${needs}, but ${spanAddress({ ...place, row, column }, false)} is not empty. Clear it, or move the formula.`;
    }
  }
  const [rival] = earlierRivals(cell, span).sort((a, b) => (a.comesBefore(b) ? -1 : 1));
  return rival && `${needs}, where ${spanAddress(rival.place, false)} spills too. Move one of the formulas.`;
}

/** Writes a formula's result into its cells. Returns the formulas that are out of date because it fills other cells now. */
export function placeResult(cell: FormulaCell, result: ValueGrid): FormulaCell[] {
  const { sheet, place, filled } = cell;
  const span = { ...place, rows: result.rows, columns: result.columns };
  const isArray = span.rows * span.columns > 1;
  const note = isArray ? obstacle(cell, span) : undefined;
  let outdated: FormulaCell[] = [];
  if (note || !isArray || span.rows !== filled.rows || span.columns !== filled.columns) {
    outdated = withdrawSpill(cell);
    if (isArray && !note) {
      const ousted = sheet.spills.overlapping(span).filter((other) => !other.spill?.isBlocked);
      outdated = outdated.concat(ousted, ousted.flatMap(withdrawSpill), sheet.readers.overlapping(span));
    }
    if (isArray) cell.spill = { span, isBlocked: note !== undefined, release: sheet.spills.add(span, cell) };
  }
  mapSpan(cell.filled, (row, column) => {
    const value = note ? { error: "#SPILL!", note } : result.at(row - place.row, column - place.column);
    sheet.setResult(row, column, shown(value, cell));
  });
  return outdated;
}

/** A formula never gives a blank or a negative zero, and an error that it explains says where it arose. */
function shown(value: Scalar, cell: FormulaCell): Scalar {
  if (value === null || value === 0) return 0;
  if (!isErrorValue(value) || !value.note || value.origin) return value;
  return { ...value, origin: cell.address };
}
