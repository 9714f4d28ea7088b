import type { Scenarios } from "../book/scenarios";
import { call, formula } from "../calls/formula";
import type { SheetBuilder } from "./sheet-builder";

/** Room for SCENARIOINFO's seven facts and every warning. */
const INFO_ROWS = 14;

/** Live warnings on the table and the measure. Its status also spells out an error that Excel shows only as #VALUE!. */
export function writeChecks(sheet: SheetBuilder, scenarios: Scenarios, measure: string, param: string): void {
  const { range, total, probs, options } = scenarios;
  sheet.heading("Checks");
  const checks = sheet.table([{ heading: "Check" }, { heading: "Finding", align: "left" }], INFO_ROWS);
  checks.set(0, 0, formula(call("SCENARIOINFO", range, total, measure, param, probs, options())));
}
