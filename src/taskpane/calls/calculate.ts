import type { Grid } from "../../cells/cell";
import type { Calculator } from "../../formulas/calculator";

export function calculator(): Calculator {
  if (!self.comeasure) throw new Error("The worksheet functions have not loaded. Close the pane and open it again.");
  return self.comeasure;
}

/** The entries of a SCENARIOINFO report that have this label. */
export function entriesUnder(label: string, info: Grid): string[] {
  return info.filter((row) => row[0] === label).map((row) => String(row[1]));
}
