import { parseStructRef, type Token, tokenize, tokenTypes } from "@borgar/fx";
import { NEW_EXCEL_FUNCTIONS } from "@univerjs/engine-formula";
import { areaAddress } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";

// A file spells a formula otherwise than a cell does. Functions newer than 2007 have a prefix, and so do the names
// that LET and LAMBDA bind. A1# and @A1 are written as calls.

const ALSO_NEW = [
  "LET",
  "LAMBDA",
  "CONCAT",
  "IMAGE",
  "PERCENTOF",
  "FILTERXML",
  "REGEXTEST",
  "REGEXEXTRACT",
  "REGEXREPLACE",
];
/** The functions that GROUPBY takes by name. */
const GROUPING = ["SUM", "COUNT", "COUNTA", "MIN", "MAX", "PERCENTOF", "ARRAYTOTEXT"];
const WORKSHEET_ONLY = ["FILTER", "SORT"];
const STORED_PREFIXES = /^(?:_xlfn\.|_xlws\.|_xlpm\.|_xleta\.|_xludf\.)+/i;
const ADD_IN_PREFIX = /^_xldudf_/i;
/** What goes before and after the argument of each, in place of the call. */
const AS_OPERATOR: Record<string, [string, string] | undefined> = { ANCHORARRAY: ["", "#"], SINGLE: ["@", ""] };

/** A table of Excel's. Its area takes in its heading row, but not its row of totals. */
export interface ExcelTable {
  readonly name: string;
  readonly area: Area;
  readonly headings: readonly string[];
}

const isReference = (token: Token | undefined): boolean => token?.type.startsWith("range") ?? false;

/** The names, in lower case, that a formula's LET and LAMBDA bind: those that are a whole argument, but not the last. */
function boundNames(tokens: readonly Token[]): Set<string> {
  const names = new Set<string>();
  const open: { callee: string; commas: number }[] = [];
  const solid = tokens.filter(({ value }) => value.trim() !== "");
  solid.forEach(({ type, value }, k) => {
    const { callee = "", commas = 0 } = open.at(-1) ?? {};
    const isBinding = callee === "LAMBDA" || (callee === "LET" && commas % 2 === 0);
    if (type === tokenTypes.REF_NAMED && isBinding && solid[k + 1]?.value === ",") names.add(value.toLowerCase());
    if (value === "(" || value === "{") open.push({ callee: solid[k - 1]?.value.toUpperCase(), commas: 0 });
    if (value === ")" || value === "}") open.pop();
    if (value === "," && open.length > 0) open.at(-1)!.commas++;
  });
  return names;
}

/** Where the call that starts at a token ends, or that token itself if it starts none. */
function endOfOperand(tokens: readonly Token[], start: number): number {
  let depth = 0;
  for (let k = start; k < tokens.length; k++) {
    depth += Number(tokens[k].value === "(") - Number(tokens[k].value === ")");
    if (depth === 0 && tokens[k].type !== tokenTypes.FUNCTION) return k;
  }
  return tokens.length - 1;
}

export function formulaForFile(formula: string): string {
  const tokens = tokenize(formula.replace(/^=/, ""));
  const bound = boundNames(tokens);
  const texts = tokens.map(({ type, value }) => {
    const name = value.toUpperCase();
    if ((type === tokenTypes.FUNCTION || type === tokenTypes.REF_NAMED) && bound.has(value.toLowerCase()))
      return `_xlpm.${value}`;
    if (type === tokenTypes.REF_NAMED && GROUPING.includes(name) && /GROUPBY\(/i.test(formula)) return `_xleta.${name}`;
    if (type !== tokenTypes.FUNCTION || !(NEW_EXCEL_FUNCTIONS.has(name) || ALSO_NEW.includes(name))) return value;
    return `_xlfn.${WORKSHEET_ONLY.includes(name) ? "_xlws." : ""}${name}`;
  });
  tokens.forEach(({ value }, k) => {
    if (value === "#" && isReference(tokens[k - 1]))
      [texts[k - 1], texts[k]] = [`_xlfn.ANCHORARRAY(${texts[k - 1]}`, ")" + texts[k].slice(1)];
    if (value !== "@") return;
    texts[k] = "_xlfn.SINGLE(";
    texts[endOfOperand(tokens, k + 1)] += ")";
  });
  return texts.join("");
}

/** Whether Excel would read a formula alike without its mark of a dynamic array: it has single cells and arithmetic only. */
export function isPlainFormula(formula: string): boolean {
  return tokenize(formula).every(({ type, value }) =>
    type === tokenTypes.REF_RANGE ? !value.includes(":") : !/^(?:range|func)/.test(type) && !"{#:".includes(value),
  );
}

/** The address that `Losses[Motor]` stands for in a formula at `cell`, if that can be told. */
function tableAddress(text: string, tables: readonly ExcelTable[], cell: Area | undefined): string | undefined {
  const { table: name = text, columns = [], sections = [] } = (text.includes("[") && parseStructRef(text)) || {};
  const holdsCell = ({ sheet, row, column, rows, columns }: Area): boolean =>
    cell?.sheet === sheet &&
    cell.row >= row &&
    cell.row <= row + rows &&
    cell.column >= column &&
    cell.column < column + columns;
  const table = tables.find((other) =>
    name ? other.name.toLowerCase() === name.toLowerCase() : holdsCell(other.area),
  );
  if (!table) return undefined;
  const { area, headings } = table;
  const places = columns.map((wanted) =>
    headings.findIndex((heading) => heading.toLowerCase() === wanted.toLowerCase()),
  );
  const [left, right] = places.length > 0 ? [Math.min(...places), Math.max(...places)] : [0, area.columns - 1];
  const [last, own] = [area.rows - 1, (cell?.row ?? NaN) - area.row];
  const rowsOf: Record<string, number[]> = {
    headers: [0],
    data: [1, last],
    totals: [last + 1],
    "this row": [own],
    all: [0, last],
  };
  const rows = (sections.length > 0 ? sections : ["data"]).flatMap((section) => rowsOf[section] ?? NaN);
  const [top, bottom] = [Math.min(...rows), Math.max(...rows)];
  if (left < 0 || Number.isNaN(top)) return undefined;
  return areaAddress({
    ...area,
    row: area.row + top,
    column: area.column + left,
    rows: bottom - top + 1,
    columns: right - left + 1,
  });
}

/** A file's formula as a cell has it. `prefix` is this deployment's, such as `ACME.`. References to tables become addresses. */
export function formulaFromFile(stored: string, prefix: string, tables: readonly ExcelTable[], cell?: Area): string {
  const tokens = tokenize(stored);
  const texts = tokens.map(({ type, value }) => {
    if (type === tokenTypes.REF_STRUCT || type === tokenTypes.REF_NAMED) {
      return tableAddress(value, tables, cell) ?? value.replace(STORED_PREFIXES, "");
    }
    if (type !== tokenTypes.FUNCTION) return value;
    const name = value.replace(STORED_PREFIXES, "");
    return ADD_IN_PREFIX.test(name)
      ? name.replace(ADD_IN_PREFIX, "").replace(prefix.replaceAll(".", "_"), prefix)
      : name;
  });
  tokens.forEach(({ type }, k) => {
    const asOperator = type === tokenTypes.FUNCTION && AS_OPERATOR[texts[k].toUpperCase()];
    if (!asOperator) return;
    const [before, after] = asOperator;
    [texts[k], texts[k + 1], texts[endOfOperand(tokens, k)]] = [before, "", after];
  });
  return `=${texts.join("")}`;
}
