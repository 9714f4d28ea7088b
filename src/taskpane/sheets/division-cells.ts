import { divisionsOf, NO_DIVISION, type Source } from "../book/source";
import { inQuotes } from "../calls/formula";
import { TEXT_INPUT } from "./input-kinds";
import type { SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import { readUnitCells, type UnitCells, writeUnitInputs } from "./unit-cells";

const [DIVISIONS, DIVISION] = ["Divisions", "Division"];

/** Writes each unit's division, if any has one. */
export async function writeDivisions(sheet: SheetBuilder, source: Source): Promise<UnitCells | null> {
  const values = divisionsOf(source);
  if (!values) return null;
  const column = { heading: DIVISION, kind: TEXT_INPUT, values, ifBlank: inQuotes(NO_DIVISION) };
  return (await writeUnitInputs(sheet, source, DIVISIONS, [column]))[0];
}

/** The source with the divisions that a sheet gives its units, if it lists any. */
export function withSavedDivisions(source: Source, saved: SavedSheet): Source {
  if (saved.table(DIVISIONS).length === 0) return source;
  const divisions = readUnitCells(saved, source, DIVISIONS, DIVISION);
  return {
    ...source,
    columns: source.columns.map((column) => ({ ...column, division: divisions[column.id]?.toString() })),
  };
}
