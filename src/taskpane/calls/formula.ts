import type { Formula } from "../../workbook/workbook";

/** A cell that holds a formula, given without its `=`. */
export function formula(text: string): Formula {
  return { formula: `=${text}` };
}

/** Text within a formula. Excel takes at most 255 characters between a pair of quotes. */
export function inQuotes(text: string): string {
  const parts = text.match(/.{1,120}/gsu) ?? [""];
  return (text.length > 255 ? parts : [text]).map((part) => `"${part.replaceAll('"', '""')}"`).join("&");
}
