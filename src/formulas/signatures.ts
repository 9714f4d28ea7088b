// The pane's bundle gets these constants as plain data, without the bodies: see tools/build/signatures-loader.js.
import type { KindFacts } from "../cells/kinds/kind";
import type { Definition, ExampleArgument } from "./definition";
import { type Definitions, FUNCTIONS } from "./functions";

export type FormulaName = keyof Definitions;

type KindsOf<Name extends FormulaName> = Definitions[Name]["args"];
type NeededName<Name extends FormulaName> = {
  [Argument in keyof KindsOf<Name>]: KindsOf<Name>[Argument] extends { optional: false } ? Argument : never;
}[keyof KindsOf<Name>];

/** A call's arguments by name. The compiler refuses one that is unknown, or needed and left out. */
export type NamedArguments<Name extends FormulaName, Value> = Readonly<
  Record<NeededName<Name>, Value> & Partial<Record<keyof KindsOf<Name>, Value | null>>
>;

/** A function without its code. */
export interface FunctionFacts extends Pick<Definition, "summary" | "returns"> {
  readonly args: readonly (KindFacts & { readonly name: string; readonly example?: ExampleArgument })[];
}

function forEachFunction<Value>(valueOf: (definition: Definition) => Value): Record<FormulaName, Value> {
  const entries = Object.values(FUNCTIONS).map((definition) => [definition.name, valueOf(definition)]);
  return Object.fromEntries(entries) as Record<FormulaName, Value>;
}

/** The names of each function's arguments, in order. */
export const SIGNATURES = forEachFunction(({ args }) => Object.keys(args)) as {
  readonly [Name in FormulaName]: readonly (keyof KindsOf<Name> & string)[];
};

export const FUNCTION_FACTS = forEachFunction<FunctionFacts>(({ summary, returns, args, example }) => ({
  summary,
  returns,
  args: Object.entries(args).map(([name, facts]) => ({ ...facts, name, example: example[name] })),
}));
