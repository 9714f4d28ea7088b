import { checkHeadings } from "../../cells/guards";
import { InputError } from "../../engine/errors";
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
