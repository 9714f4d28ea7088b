import type { FormulaName } from "../../formulas/signatures";
import { namespacePrefix } from "../../workbook/namespace";
import type { Formula } from "../../workbook/workbook";

/** The text of a call to one of our functions. Each argument is formula text, or null to leave it out. */
export function call(name: FormulaName | "SCENARIOTABLE", ...args: readonly (string | number | null)[]): string {
  return `${namespacePrefix()}${name}(${args.join(",").replace(/,+$/, "")})`;
}

/** The text of a SCENARIOTABLE call on a defined name, with a trigger that follows its cells. */
export function handleCall(name: string): string {
  return call("SCENARIOTABLE", inQuotes(name), `COUNTA(${name})`);
}

/** A cell that holds a formula, given without its `=`. */
export function formula(text: string): Formula {
  return { formula: `=${text}` };
}

/** Text within a formula. Excel takes at most 255 characters between a pair of quotes. */
export function inQuotes(text: string): string {
  const parts = text.match(/.{1,120}/gsu) ?? [""];
  return (text.length > 255 ? parts : [text]).map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}

// OLD NAMES
export { inQuotes as quoted };
