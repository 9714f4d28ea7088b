import { type AstExpression, type CallExpression, isFunction, parse, tokenize, tokenTypes } from "@borgar/fx";
import { FUNCTION_FACTS, type FormulaName, type FunctionFacts } from "../../../../formulas/signatures";
import { namespacePrefix } from "../../../../workbook/namespace";

/** A part of a formula. */
export interface FormulaPart {
  readonly node: AstExpression;
  readonly text: string;
}

/** A call to one of our functions, as a user's formula has it. */
export interface WrittenCall extends FormulaPart {
  readonly name: FormulaName;
  /** The arguments that are given, each with its definition. */
  readonly args: readonly (FormulaPart & FunctionFacts["args"][number])[];
}

/** What Excel stores before the name of a function whose add-in is absent. It also turns each point to `_`. */
const STORED_PREFIX = /^_xldudf_/i;

/** Which of our functions a name in a formula stands for, if any. */
export function ourFunction(written: string): FormulaName | null {
  const prefix = namespacePrefix().toUpperCase();
  const typed = STORED_PREFIX.test(written) ? written.replace(STORED_PREFIX, "").replaceAll("_", ".") : written;
  const name = typed.toUpperCase().slice(prefix.length);
  return typed.toUpperCase().startsWith(prefix) && name in FUNCTION_FACTS ? (name as FormulaName) : null;
}

export function callsOurs(formula: string): boolean {
  return tokenize(formula).some((token) => isFunction(token) && ourFunction(token.value));
}

/** The formula as it was typed. Entered again with the stored prefix, it would still give #NAME?. */
export function withoutStoredPrefix(formula: string): string {
  const typed = tokenize(formula, { mergeRefs: false }).map((token) => {
    const name = isFunction(token) && STORED_PREFIX.test(token.value) && ourFunction(token.value);
    return name ? namespacePrefix() + name : token.value;
  });
  return typed.join("");
}

/** Null if it cannot be parsed. */
export function treeOf(formula: string): AstExpression | null {
  const tokens = tokenize(formula, { withLocation: true });
  // The parser stops at the sheet's name that Excel leaves before a lost reference: Data!#REF!.
  const isLostSheet = (k: number): boolean => tokens[k]?.value === "!" && tokens[k + 1]?.type === tokenTypes.ERROR;
  try {
    return parse(tokens.filter((_, k) => !isLostSheet(k) && !isLostSheet(k + 1)));
  } catch {
    return null;
  }
}

function callNodes(node: AstExpression | null): CallExpression[] {
  if (!node) return [];
  if (node.type === "LetExpression")
    return [...node.declarations.map(({ init }) => init), node.body].flatMap((part) => callNodes(part));
  if (node.type === "LambdaExpression") return callNodes(node.body);
  const within = "arguments" in node ? node.arguments.flatMap(callNodes) : [];
  return node.type === "CallExpression" ? [node, ...within] : within;
}

/** Whether an argument is plainly more than one cell, as far as its text shows. */
function isSeveralCells(node: AstExpression): boolean {
  if (node.type === "ReferenceIdentifier") return node.kind === "table" || node.value.includes(":");
  return node.type === "ArrayExpression" || (node.type === "CallExpression" && ourFunction(node.callee.name) !== null);
}

/** The calls to our functions in a formula, from the left, so that each comes before those within it. */
export function callsIn(formula: string): WrittenCall[] {
  const expression = (node: AstExpression): FormulaPart => ({ node, text: formula.slice(...node.loc!) });
  return callNodes(treeOf(formula)).flatMap((node) => {
    const name = ourFunction(node.callee.name);
    if (!name) return [];
    const placed: (AstExpression | null)[] = [...node.arguments];
    const defined = FUNCTION_FACTS[name].args;
    defined.forEach(({ mayComeEarly }, k) => {
      const before = placed[k - 1];
      if (mayComeEarly && !placed[k] && before && !isSeveralCells(before)) placed.splice(k - 1, 2, null, before);
    });
    const args = defined.flatMap((facts, k) => (placed[k] ? [{ ...facts, ...expression(placed[k]) }] : []));
    return [{ name, args, ...expression(node) }];
  });
}
