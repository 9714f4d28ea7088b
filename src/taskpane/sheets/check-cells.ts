import type { TableArguments } from "../book/scenarios";
import { callOf, textOf } from "../calls/call";
import { inQuotes } from "../calls/formula";
import type { SheetBuilder } from "./sheet-builder";
import { ALL_WELL } from "./status";

/**
 * Has Status repeat what SCENARIOINFO finds wrong, which Excel would show only as #VALUE!. `labels` has the sheet's
 * label for each argument, to stand in place of its name.
 */
export function checkInfo(sheet: SheetBuilder, label: string, info: string, labels: Record<string, string>): void {
  const status = `INDEX(${info},1,2)`;
  const reworded = Object.entries(labels).reduce(
    (text, [argument, name]) => `SUBSTITUTE(${text},"|${argument}",${inQuotes(`|${name}`)})`,
    `"|"&${status}`,
  );
  sheet.check(label, `${status}="${ALL_WELL}"`, `SUBSTITUTE(${reworded},"|","",1)`);
}

/** Has Status cover the measure, and puts the table's facts and warnings at the foot of the sheet. */
export function writeChecks(sheet: SheetBuilder, scenarios: TableArguments, measure: string, param: string): void {
  const info = textOf(callOf("SCENARIOINFO", { ...scenarios, measure, param }));
  checkInfo(sheet, "Measure", info, { measure: "Measure", param: "Parameters" });
  sheet.setFacts(info);
}
