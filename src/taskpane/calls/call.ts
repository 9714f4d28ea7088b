import type { Cell, Grid } from "../../cells/cell";
import { InputError, isInputError } from "../../engine/errors";
import type { Fault } from "../../engine/faults";
import type { CallOptions } from "../../formulas/calculator";
import { type FormulaName, type NamedArguments, SIGNATURES } from "../../formulas/signatures";
import { namespacePrefix } from "../../workbook/namespace";
import { calculator } from "./calculate";
import { inQuotes } from "./formula";

/** Text that is the same in a preview and on a sheet, such as a measure's name. */
export interface Literal {
  readonly literal: string;
}

/**
 * A string stands for an input: in a preview it is the value or a table's handle, and on a sheet it is the formula
 * text that refers to its cells. A function, such as a table's `options`, gives such a string.
 */
export type Argument =
  string | number | null | undefined | Literal | Call | readonly (readonly Cell[])[] | (() => string);

/** A call to one of our functions, which can be previewed or written as a formula. */
export interface Call {
  readonly name: FormulaName;
  readonly args: Readonly<Record<string, Argument>>;
}

/** What a function found wrong, with the values that it was given, so that the pane can point at the cell. */
export interface Complaint {
  readonly fault: Fault;
  readonly given: Readonly<Record<string, unknown>>;
}

export class RefusedCall extends InputError implements Complaint {
  constructor(
    fault: Fault,
    readonly given: Readonly<Record<string, unknown>>,
  ) {
    super(fault);
  }
}

/** A table or a measure may be spread into `args`: what the function does not take is left out. */
export function callOf<Name extends FormulaName>(name: Name, args: NamedArguments<Name, Argument>): Call {
  return { name, args };
}

export function literal(text: string): Literal {
  return { literal: text };
}

function inOrder({ name, args }: Call): [string, Exclude<Argument, undefined | (() => string)>][] {
  return SIGNATURES[name].map((key) => [key, typeof args[key] === "function" ? args[key]() : (args[key] ?? null)]);
}

/** The call as formula text, without the `=`. */
export function textOf(call: Call): string {
  const constant = (cell: Cell): string => (typeof cell === "number" ? String(cell) : inQuotes(String(cell ?? "")));
  const texts = inOrder(call).map(([, argument]) => {
    if (argument === null || typeof argument !== "object") return argument;
    if ("literal" in argument) return inQuotes(argument.literal);
    return "name" in argument ? textOf(argument) : `{${argument.map((row) => row.map(constant).join()).join(";")}}`;
  });
  return `${namespacePrefix()}${call.name}(${texts.join(",").replace(/,+$/, "")})`;
}

/** The text of a SCENARIOTABLE call on a defined name, with a trigger that follows its cells. */
export function handleCall(name: string): string {
  return textOf(callOf("SCENARIOTABLE", { reference: literal(name), trigger: `COUNTA(${name})` }));
}

/** A call's arguments in order, with any calls among them computed. */
export async function valuesOf(call: Call, work: CallOptions): Promise<Record<string, unknown>> {
  const given: Record<string, unknown> = {};
  for (const [key, argument] of inOrder(call)) {
    if (argument === null || typeof argument !== "object") given[key] = argument;
    else if ("literal" in argument) given[key] = argument.literal;
    else given[key] = "name" in argument ? await preview(argument, work) : argument;
  }
  return given;
}

/** Computes the call, as a cell would. */
export async function preview(call: Call, work: CallOptions): Promise<Grid> {
  const given = await valuesOf(call, work);
  try {
    return await calculator().call(call.name, Object.values(given), work);
  } catch (error) {
    throw isInputError(error) ? new RefusedCall(error.fault, given) : error;
  }
}
