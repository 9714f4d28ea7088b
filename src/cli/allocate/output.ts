import Papa from "papaparse";
import { type Line, report, rowResult, totalOf } from "../../cells/results";
import type { Request } from "./request";

const DIGITS = 8;
const MOST_DECIMALS = 20;

/** A name from a file must not move the cursor, or start a line of its own. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** Units run down the page. Each column of figures has one number of decimals, set by its largest. */
function asTable(names: readonly string[], lines: readonly Line[]): string {
  const columns = report(names, lines).map((cells, k) => {
    const largest = cells.reduce<number>(
      (most, cell) => (typeof cell === "number" ? Math.max(most, Math.abs(cell)) : most),
      0,
    );
    const decimals = Math.max(0, DIGITS - 1 - Math.floor(Math.log10(largest || 1)));
    const figure = (value: number): string =>
      decimals > MOST_DECIMALS ? value.toExponential(DIGITS - 1) : value.toFixed(decimals);
    const texts = cells.map((cell) => (typeof cell === "number" ? figure(cell) : printable(cell)));
    const width = Math.max(...texts.map((text) => text.length));
    return texts.map((text) => (k === 0 ? text.padEnd(width) : text.padStart(width)));
  });
  return columns[0].map((_, row) => columns.map((texts) => texts[row]).join("  ")).join("\n");
}

export function formatted(names: readonly string[], lines: readonly Line[], { format, options }: Request): string {
  if (format === "table") return asTable(names, lines);
  if (format === "csv") {
    const grid = rowResult(names.map(printable), lines, new Set([...options, "labels"]));
    // Where lists are separated by semicolons, a spreadsheet would start a new cell at one that is not quoted.
    const quotes = (cell: unknown): boolean => typeof cell === "string" && cell.includes(";");
    return Papa.unparse(grid, { newline: "\n", escapeFormulae: true, quotes });
  }
  const results = lines.map((line) => ({ measure: line.label, allocation: line.cells, total: totalOf(line) }));
  return JSON.stringify({ units: names, results }, null, 2);
}
