import { divisionsOf, mapKeys, type Source } from "../source/source";
import type { SavedSheet } from "./saved-sheet";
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

export function readDivisions(saved: SavedSheet): string[] {
  return saved.table(DIVISIONS).map((row) => String(row[2]));
}
