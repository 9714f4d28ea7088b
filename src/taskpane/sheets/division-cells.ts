import { divisionsOf, mapKeys, type Source, unitNames } from "../book/source";
import { rowsByUnit, type SavedSheet } from "./saved-sheet";
import type { SheetBuilder } from "./sheet-builder";
import type { SheetTable } from "./sheet-table";

const DIVISIONS = "Divisions";

/** Writes each unit's name, number and division, if any has one. The last two columns are a map for GROUPUNITS. */
export function writeDivisions(sheet: SheetBuilder, source: Source, names: readonly string[]): SheetTable | null {
  const divisions = divisionsOf(source);
  const keys = mapKeys(names);
  const columns = [{ heading: "Unit" }, { heading: "Column" }, { heading: "Division" }];
  return (
    divisions &&
    sheet.inputTable(
      DIVISIONS,
      columns,
      names.map((name, k) => [name, keys[k], divisions[k]]),
      { fixed: 2 },
    )
  );
}

/** The source with the divisions that a sheet gives its units. */
export function withSavedDivisions(source: Source, saved: SavedSheet): Source {
  const names = unitNames(source);
  const rows = rowsByUnit(saved.table(DIVISIONS), names);
  const columns = source.columns.map((column) => ({
    ...column,
    division: rows[names.indexOf(column.name)]?.[2]?.toString(),
  }));
  return { ...source, columns };
}
