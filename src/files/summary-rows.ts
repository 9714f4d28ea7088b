import type { Cell } from "../cells/cell";
import { isBlank } from "./rows";

const TOTAL = /^(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt|somme|totale|totaal):?$/i;
const STATISTIC = /^(?:mean|average|avg|median|min(?:imum)?|max(?:imum)?|count|sd|std|st(?:andard|d)?\.? ?dev\w*):?$/i;

function labelOf(cells: readonly Cell[]): string {
  const first = cells.find((cell) => !isBlank(cell));
  return typeof first === "string" ? first.trim() : "";
}

/** A row that says it adds up others is no scenario, wherever it stands. */
export function isTotalRow(cells: readonly Cell[]): boolean {
  return TOTAL.test(labelOf(cells));
}

/** A row that says it is a statistic is no scenario if it stands below them all. */
export function isSummaryRow(cells: readonly Cell[]): boolean {
  const label = labelOf(cells);
  return TOTAL.test(label) || STATISTIC.test(label);
}
