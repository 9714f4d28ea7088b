import { type AstExpression, type CallExpression, type LambdaExpression, type LetExpression } from "@borgar/fx";
import { parse, parseA1Ref, tokenize, type UnaryOperator } from "@borgar/fx";
import { closest, distance } from "fastest-levenshtein";
import { OPERATORS } from "./operators";
import { acrossSheets, inLineWith, REFERENCE_OPERATORS, sheetOf, spanOfRange, spillFrom } from "./references";
import { broadcast, evaluateAll, type Expression, operandOf, Overrun, type Scope, Unwind } from "./scope";
import { type ErrorValue, FormulaError, isErrorValue, Lambda, type Scalar, SheetRange } from "./values";
import { type Value, ValueGrid } from "./values";

const DEEPEST = 2_000;

/** Turns a formula's text into a function that works it out. One that cannot be read gives an error value. */
export function compileFormula(text: string): Expression {
  try {
    return compile(parse(tokenize(text), { looseRefCalls: true }));
  } catch (error) {
    const note = `This formula cannot be read: ${(error as Error).message}.`;
    return () => (text.includes("#REF!") ? { error: "#REF!" } : { error: "#NAME?", note });
  }
}

/** Whatever goes wrong inside becomes an error value, so that it stays in its cell. */
export function contained(expression: Expression): Expression {
  return async (scope) => {
    try {
      return await expression(scope);
    } catch (error) {
      if (error instanceof Unwind) throw error;
      if (error instanceof FormulaError) return error.value;
      return { error: "#VALUE!", note: "The playground cannot calculate this with these arguments." };
    }
  };
}

function compile(node: AstExpression | null): Expression {
  switch (node?.type) {
    case undefined:
      return () => null;
    case "Literal":
      return () => node.value;
    case "ErrorLiteral":
      return () => ({ error: node.value.toUpperCase() });
    case "ArrayExpression":
      return arrayConstant(node.elements);
    case "ReferenceIdentifier":
      return reference(node.value);
    case "UnaryExpression":
      return contained(unary(node.operator, compile(node.arguments[0])));
    case "BinaryExpression":
      return contained(binary(node.operator, compile(node.arguments[0]), compile(node.arguments[1])));
    case "CallExpression":
      return contained(call(node));
    case "LambdaExpression":
      return lambda(node);
    case "LetExpression":
      return letExpression(node);
  }
}

function arrayConstant(elements: readonly AstExpression[][]): Expression {
  if (elements.some((row) => row.length !== elements[0].length)) throw new Error("an array's rows differ in length");
  const valueOf = (node: AstExpression): Scalar =>
    node.type === "Literal" ? node.value : { error: (node as { value: string }).value };
  const grid = ValueGrid.of(elements.map((row) => row.map(valueOf)));
  return () => grid;
}

function reference(text: string): Expression {
  const parsed = parseA1Ref(text);
  if (!parsed) return () => ({ error: "#REF!", note: `The playground cannot follow ${text}. Give a range.` });
  const prefix = parsed.context ?? [];
  if ("name" in parsed) {
    return contained(async (scope) => {
      const named = await valueOfName(parsed.name, prefix, scope);
      return named ? named.value : unknown("name", parsed.name, scope.book.visibleNames());
    });
  }
  const span = spanOfRange(parsed.range);
  if (prefix.length === 1 && prefix[0].includes(":")) return contained((scope) => acrossSheets(prefix[0], span, scope));
  const range = (scope: Scope): Value => new SheetRange(sheetOf(prefix, scope), span);
  return prefix.length === 0 ? range : contained(range);
}

async function valueOfName(name: string, prefix: readonly string[], scope: Scope): Promise<{ value: Value } | null> {
  const key = name.toLowerCase();
  if (prefix.length === 0 && scope.variables?.has(key)) return { value: scope.variables.get(key)! };
  scope.consult(`name ${key}`);
  const definition = scope.book.definitionOf(key, sheetOf(prefix, scope));
  if (!definition) return null;
  const value = await definition(await deeper({ ...scope, variables: undefined }));
  const isLost = isErrorValue(value) && value.error === "#REF!" && !value.note;
  return { value: isLost ? { error: "#REF!", note: `The cells that "${name}" stood for have been deleted.` } : value };
}

function unknown(kind: string, name: string, known: readonly string[]): ErrorValue {
  const lowered = known.map((other) => other.toLowerCase());
  const nearest = closest(name.toLowerCase(), lowered) as string | undefined;
  const isClose = nearest !== undefined && distance(name.toLowerCase(), nearest) <= Math.min(2, name.length / 4);
  const hint = isClose ? `Did you mean ${known[lowered.indexOf(nearest)]}?` : "Check its spelling.";
  return { error: "#NAME?", note: `The playground knows no ${kind} "${name}". ${hint}` };
}

/** Awaiting this unwinds the stack, so that the limit is ours and not the browser's. */
function deeper(scope: Scope): Promise<Scope> {
  if (scope.depth < DEEPEST) return Promise.resolve({ ...scope, depth: scope.depth + 1 });
  throw new Overrun("A name or a LAMBDA here calls itself without end.");
}

function unary(operator: UnaryOperator, operand: Expression): Expression {
  if (operator === "#") return async (scope) => spillFrom(await operand(scope), scope);
  if (operator === "@") return async (scope) => inLineWith(await operand(scope), scope);
  if (operator === "%") return binary("/", operand, () => 100);
  return operator === "-" ? binary("-", () => 0, operand) : operand;
}

function binary(operator: string, left: Expression, right: Expression): Expression {
  const onReferences = REFERENCE_OPERATORS[operator];
  if (onReferences) return async (scope) => onReferences(await left(scope), await right(scope), scope);
  return async (scope) => {
    const operands = [await operandOf(await left(scope), scope), await operandOf(await right(scope), scope)];
    return broadcast(operands, OPERATORS[operator]);
  };
}

function call(node: CallExpression): Expression {
  const args = node.arguments.map(compile);
  const apply = async (callee: Value, scope: Scope): Promise<Value> => {
    if (callee instanceof Lambda) return callee.call(await evaluateAll(args, scope), scope.depth);
    return isErrorValue(callee) ? callee : { error: "#VALUE!", note: "Only a function or a LAMBDA can be called." };
  };
  if (node.callee.type !== "Identifier") {
    const callee = compile(node.callee as unknown as AstExpression);
    return async (scope) => apply(await callee(scope), scope);
  }
  const name = node.callee.name.replace(/^(?:_xlfn\.|_xlws\.)+/i, "");
  const key = name.toUpperCase();
  return async (scope) => {
    const builtin = scope.book.functions.get(key);
    if (builtin && !(scope.variables?.get(name.toLowerCase()) instanceof Lambda))
      return builtin(args, scope, node.arguments);
    const named = await valueOfName(name, [], scope);
    return named ? apply(named.value, scope) : unknown("function", name, [...scope.book.functions.keys()]);
  };
}

function lambda({ params, body }: LambdaExpression): Expression {
  const expression = compile(body);
  return (scope) =>
    new Lambda(async (args, depth) => {
      if (args.length !== params.length) {
        throw new FormulaError("#VALUE!", `A LAMBDA of ${params.length} arguments was given ${args.length}.`);
      }
      const variables = new Map(scope.variables);
      params.forEach(({ name }, k) => variables.set(name.toLowerCase(), args[k]));
      await scope.checkpoint();
      return expression(await deeper({ ...scope, variables, depth }));
    });
}

function letExpression({ declarations, body }: LetExpression): Expression {
  const bindings = declarations.map(({ id, init }) => [id.name.toLowerCase(), compile(init)] as const);
  const expression = compile(body);
  return async (outer) => {
    let scope = outer;
    for (const [name, init] of bindings) {
      scope = { ...scope, variables: new Map(scope.variables).set(name, await init(scope)) };
    }
    return expression(scope);
  };
}
