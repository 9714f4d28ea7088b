import type { FormulaName } from "../../formulas/signatures";
import type { Formula } from "../../workbook/workbook";

/** What goes before each of our functions' names in this deployment: `""`, or such as `"ACME."`. */
export function namespacePrefix(): string {
  const namespace = document.querySelector<HTMLMetaElement>('meta[name="comeasure-namespace"]')?.content.trim();
  return namespace ? `${namespace}.` : "";
}

/** The text of a call to one of our functions. Each argument is formula text, or null to leave it out. */
export function call(name: FormulaName | "SCENARIOTABLE", ...args: readonly (string | number | null)[]): string {
  return `${namespacePrefix()}${name}(${args.join(",").replace(/,+$/, "")})`;
}

/** A cell that holds a formula, given without its `=`. */
export function formula(text: string): Formula {
  return { formula: `=${text}` };
}

/** Text within a formula. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
