import type { Grid } from "../cells/cell";
import { counted } from "../cells/limits";
import { InputError, isInputError } from "../engine/errors";
import type { Calculator } from "../formulas/calculator";
import { Breakdown, messageOf } from "../formulas/message";
import { type FormulaName, SIGNATURES } from "../formulas/signatures";
import { splitSheet } from "../workbook/address";
import { calculateCall, handleOf } from "./calculate";
import type { Caller } from "./caller";
import { errorIn, forgetError, recordError } from "./cell-errors";
import { quietFor, tracked } from "./in-flight";

type Invocation = CustomFunctions.CancelableInvocation;

/** Excel on the web refuses a message over 5 MB, and the cell then stays busy. */
const LARGEST_WEB_RESULT = 4_500_000;

/** Answers a cell. `passed` is the function's arguments, and then Excel's Invocation. */
export function respond(name: FormulaName, passed: readonly unknown[]): Promise<Grid> {
  return tracked(answer(name, passed));
}

async function answer(name: FormulaName, passed: readonly unknown[]): Promise<Grid> {
  const { args, invocation } = splitInvocation(passed);
  const { address = "", parameterAddresses } = invocation;
  const call: Caller = { signal: signalOf(invocation), homeSheet: splitSheet(address).sheet, parameterAddresses };
  try {
    if (args.length > SIGNATURES[name].length) {
      throw new InputError(`${name} has more arguments than this copy of Comeasure knows. Restart Excel to update it.`);
    }
    const grid = await calculateCall(name, args, call);
    checkHostCanCarry(grid);
    forgetError(address, name);
    return grid;
  } catch (error) {
    const message = messageOf(error);
    if (!call.signal?.aborted) recordError(address, name, message, args);
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- Excel shows a message only from its own class.
    throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, message);
  }
}

/** The same functions, for the pane. */
export const runningFunctions: Calculator = {
  call: (name, args, options = {}) => calculateCall(name, args, options).catch(rethrowForUser),
  openTable: (reference, options = {}) => handleOf(reference, options).catch(rethrowForUser),
  errorIn,
  quietFor,
};

function rethrowForUser(error: unknown): never {
  throw (error as Error).name === "AbortError" || isInputError(error) ? error : new Breakdown(messageOf(error));
}

/** Excel may have cached older metadata with fewer parameters, and then the Invocation comes early. */
function splitInvocation(passed: readonly unknown[]): { args: unknown[]; invocation: Invocation } {
  const args = [...passed];
  const dropOmitted = (): void => {
    while (args.length > 0 && (args.at(-1) ?? null) === null) args.pop();
  };
  dropOmitted();
  const last = args.at(-1);
  const isInvocation = typeof last === "object" && !Array.isArray(last) && !("type" in last! || "code" in last!);
  const invocation = isInvocation ? (args.pop() as Invocation) : {};
  dropOmitted();
  return { args, invocation };
}

function signalOf(invocation: Invocation): AbortSignal | undefined {
  if (typeof AbortController === "undefined") return undefined;
  const controller = new AbortController();
  invocation.onCanceled = () => controller.abort();
  return controller.signal;
}

function checkHostCanCarry(grid: Grid): void {
  if (typeof Office === "undefined" || String(Office.context?.platform) !== "OfficeOnline") return;
  let bytes = 0;
  if (grid.every((row) => (bytes += JSON.stringify(row).length + 1) <= LARGEST_WEB_RESULT)) return;
  throw new InputError(
    `The result has ${counted(grid.length * grid[0].length)} cells, more than the 5 MB that Excel on the web can take. Open the workbook in desktop Excel, or use fewer scenarios.`,
  );
}
