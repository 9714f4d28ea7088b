import type { Grid } from "../../cells/cell";
import type { Calculator } from "../../formulas/calculator";
import type { FormulaName } from "../../formulas/signatures";
import type { Work } from "../work/use-work";

export function calculator(): Calculator {
  if (!self.comeasure) throw new Error("The worksheet functions have not loaded. Close the pane and open it again.");
  return self.comeasure;
}

/** Computes a worksheet function, as a cell would. */
export function calculate(name: FormulaName, args: readonly unknown[], work: Work): Promise<Grid> {
  return calculator().call(name, args, work);
}

/** A row of a result as numbers, with null where there is nothing to show. */
export function numbersIn(row: Grid[number]): (number | null)[] {
  return row.map((cell) => (typeof cell === "number" ? cell : null));
}

/** The entries of a SCENARIOINFO report that have this label. */
export function entriesUnder(label: string, info: Grid): string[] {
  return info.filter((row) => row[0] === label).map((row) => String(row[1]));
}
