import { checkHeadings } from "../../cells/guards";
import { placeIn, type Range } from "../../cells/range";
import { faultAt, InputError, shown } from "../../engine/errors";
import type { Place } from "../../engine/faults";
import type { Table } from "../../engine/scenarios/table";

/**
 * The guards on headings, for the units of an event table, which are the last columns of `table`. They apply even to
 * a lone unit, since it may yet be added to others. `placeOf` says where a unit got its name.
 */
export function checkEventUnits(names: readonly string[], table: Table, placeOf: (unit: number) => Place): void {
  const before = Array<undefined>(table.units - names.length).fill(undefined);
  try {
    checkHeadings({ argument: "", headings: [...before, ...names], table }, true);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ ...error.fault, place: placeOf(error.fault.place!.column! - before.length) });
  }
}

/** The error for the cell at this index of a range's table. */
export function negativeCell(range: Range, at: number): InputError {
  const { values, units } = range.table;
  return faultAt(
    placeIn(range, Math.floor(at / units), at % units),
    `${shown(values[at])} is negative.`,
    "Enter 0 or more.",
  );
}
