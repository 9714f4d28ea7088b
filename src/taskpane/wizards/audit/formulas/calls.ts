import { type FormulaName, SIGNATURES } from "../../../../formulas/signatures";
import { namespacePrefix } from "../../../../workbook/namespace";

/** A call to one of our functions, within a formula. */
export interface Call {
  readonly name: FormulaName | "SCENARIOTABLE";
  /** The text of each argument. */
  readonly args: readonly string[];
  readonly text: string;
}

/** Text, sheet names and table columns, within which nothing is syntax. */
const OPAQUE = /"(?:[^"]|"")*"|'(?:[^']|'')*'|\[(?:[^[\]]|\[[^\]]*\])*\]/g;
/** What Excel puts before the name of a function whose add-in is absent. */
const ORPHAN = /^_XLDUDF_/;

const masked = (text: string): string => text.replace(OPAQUE, (found) => "§".repeat(found.length));

/** Splits at each `separator` outside brackets, and stops at a bracket that closes one opened before the text. */
export function splitAt(separator: string, text: string): string[] {
  const syntax = masked(text);
  const parts: string[] = [];
  let [depth, from, at] = [0, 0, 0];
  for (; at < syntax.length; at++) {
    if ("({".includes(syntax[at])) depth++;
    if (")}".includes(syntax[at]) && --depth < 0) break;
    if (syntax[at] !== separator || depth > 0) continue;
    parts.push(text.slice(from, at));
    from = at + 1;
  }
  return [...parts, text.slice(from, at)];
}

function ourName(written: string): Call["name"] | null {
  const prefix = namespacePrefix().toUpperCase();
  const upper = written.toUpperCase();
  const [name, start] = ORPHAN.test(upper) ? [upper.replace(ORPHAN, ""), prefix.replaceAll(".", "_")] : [upper, prefix];
  const bare = name.slice(start.length);
  return name.startsWith(start) && (bare in SIGNATURES || bare === "SCENARIOTABLE") ? (bare as Call["name"]) : null;
}

/** The calls to our functions in a formula, from the left, so that each comes before those within it. */
export function callsIn(formula: string): Call[] {
  return [...masked(formula).matchAll(/([\p{L}\d_.]+)\(/gu)].flatMap(({ 0: opening, 1: written, index }) => {
    const name = ourName(written);
    if (!name) return [];
    const args = splitAt(",", formula.slice(index + opening.length));
    return [{ name, args: args.map((text) => text.trim()), text: `${opening}${args.join(",")})` }];
  });
}
