import type { AstExpression, CallExpression } from "@borgar/fx";
import type { Cell } from "../../../../cells/cell";
import { FUNCTION_FACTS } from "../../../../formulas/signatures";
import { areaAddress } from "../../../../workbook/address";
import type { Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { calculator } from "../../../calls/calculate";
import { needsHandle } from "../../../sheets/source-cells";
import type { Work } from "../../../work/use-work";
import { ourFunction } from "./written-calls";

/** Where a formula stands. */
export interface FormulaScope {
  readonly workbook: Workbook;
  readonly sheet: string;
  readonly work: Work;
  /** For a glance: a range of more cells than this, or a call to one of our functions, is then unreadable. */
  readonly mostCells?: number;
}

/** Part of a formula is beyond us: only the spreadsheet can work it out. */
export class Unreadable extends Error {}

/**
 * Works out a part of a formula that is made of constants, references, `&`, `%`, TRANSPOSE and our own functions.
 * A large range becomes its handle.
 */
export async function workOut(node: AstExpression, scope: FormulaScope): Promise<Cell[][]> {
  if (node.type === "Literal") return [[node.value]];
  if (node.type === "ReferenceIdentifier") return cellsAt(node.value, scope);
  if (node.type === "CallExpression") return resultOf(node, scope);
  if (node.type === "ArrayExpression")
    return node.elements.map((row) => row.map((cell) => ("value" in cell ? cell.value : null)));
  if (node.type === "UnaryExpression" || node.type === "BinaryExpression") {
    const { operator, arguments: operands } = node;
    const [first] = operands;
    if (operator === "#" && first.type === "ReferenceIdentifier") return cellsAt(`${first.value}#`, scope);
    if (operator === "%" && first.type === "Literal") return [[Number(first.value) / 100]];
    if (operator === "&") return [[(await workOutAll(operands, scope)).map((cells) => cells?.[0][0]).join("")]];
  }
  throw new Unreadable();
}

/** An argument that was left out stays null. */
export async function workOutAll(
  nodes: readonly (AstExpression | null | undefined)[],
  scope: FormulaScope,
): Promise<(Cell[][] | null)[]> {
  const values = [];
  for (const node of nodes) values.push(node ? await workOut(node, scope) : null);
  return values;
}

async function cellsAt(
  reference: string,
  { workbook, sheet, work, mostCells = Infinity }: FormulaScope,
): Promise<Cell[][]> {
  const area = await workbook.resolve(reference, sheet).catch(() => null);
  if (!area || area.rows * area.columns > mostCells) throw new Unreadable();
  if (needsHandle(area)) return [[await calculator().openTable(areaAddress(area), work)]];
  return readCells(workbook, area, work.signal);
}

async function resultOf({ callee, arguments: args }: CallExpression, scope: FormulaScope): Promise<Cell[][]> {
  const { workbook, sheet, work, mostCells } = scope;
  if (callee.name.toUpperCase() === "TRANSPOSE" && args[0]) {
    const cells = await workOut(args[0], scope);
    return cells[0].map((_, j) => cells.map((row) => row[j]));
  }
  const name = ourFunction(callee.name);
  if (!name || mostCells !== undefined) throw new Unreadable();
  if (FUNCTION_FACTS[name].returns !== "handle") return calculator().call(name, await workOutAll(args, scope), work);
  const [reference] = await workOutAll(args.slice(0, 1), scope);
  const area = await workbook.resolve(String(reference?.[0][0]), sheet);
  return [[await calculator().openTable(areaAddress(area), work)]];
}
