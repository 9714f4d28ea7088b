import type { Cell } from "../../../cells/cell";
import { areaAddress } from "../../../workbook/address";
import type { Area, Workbook } from "../../../workbook/workbook";
import type { Declaration } from "../../add-in/declarations";
import { existingSheet, resolveText } from "../resolve";
import { type Builtin, eager, gridsOf, type Scope, Unwind } from "../scope";
import { LiveSheet } from "../sheet";
import { FormulaError, isErrorValue, mapSpan, plainCell, SheetRange, Union, type Value, ValueGrid } from "../values";

type Implementation = (...args: unknown[]) => unknown;

const CELLS_IN_SLICE = 100_000;

class AddInError {
  constructor(
    readonly code: string,
    readonly message?: string,
  ) {}
}

class NotReady extends Unwind {}

/**
 * The workbook that our functions read, as SCENARIOTABLE does. They take turns, so a range cannot be calculated in
 * the middle of a call. The call is given up instead, and made again when the range is ready.
 */
class CallersWorkbook implements Pick<Workbook, "host" | "resolve" | "readSlices"> {
  readonly host = "playground";
  private caller: Scope | undefined;
  private wanted: SheetRange | undefined;

  async during(scope: Scope, call: () => unknown): Promise<unknown> {
    if (this.caller)
      throw new FormulaError("#CALC!", "The range that a handle reads cannot be found by our functions.");
    for (;;) {
      this.caller = { ...scope, read: (range) => this.readIfReady(range, scope), checkpoint: () => Promise.resolve() };
      const outcome = await new Promise((resolve) => resolve(call())).catch((error: unknown) => error);
      const { wanted } = this;
      this.caller = this.wanted = undefined;
      if (!wanted) return outcome;
      await scope.read(wanted);
    }
  }

  resolve(reference: string, homeSheet?: string): Promise<Area> {
    const scope = this.caller!;
    return resolveText(reference, {
      ...scope,
      sheet: (homeSheet && scope.book.sheetNamed(homeSheet)) || new LiveSheet(""),
    });
  }

  async *readSlices(area: Area): AsyncIterable<Cell[][]> {
    const sheet = existingSheet(this.caller!.book, area.sheet);
    await this.caller!.read(new SheetRange(sheet, area));
    const step = Math.ceil(CELLS_IN_SLICE / area.columns);
    for (let done = 0; done < area.rows; done += step) {
      const slice = { ...area, row: area.row + done, rows: Math.min(step, area.rows - done) };
      yield mapSpan(slice, (row, column) => plainCell(sheet.valueAt(row, column)) ?? "");
    }
  }

  private readIfReady(range: SheetRange, scope: Scope): Promise<void> {
    if (range.sheet.unsettledIn(range.span).length === 0) return scope.read(range);
    this.wanted = range;
    return Promise.reject(new NotReady());
  }
}

function addressOf(value: Value, { rows, columns }: ValueGrid): string {
  return value instanceof SheetRange
    ? areaAddress({ ...value.span, sheet: value.sheet.name, rows, columns }, false)
    : "";
}

/** Calls one of our functions as Excel does: null for what is left out, and an invocation last. */
function adapted({ parameters }: Declaration, implementation: Implementation, workbook: CallersWorkbook): Builtin {
  return eager(0, parameters.length, async (values, scope) => {
    if (values.some((value) => value instanceof Union)) {
      throw new FormulaError("#VALUE!", "Give one range, not several. HSTACK can set them side by side.");
    }
    const grids = await gridsOf(values, scope);
    const args = parameters.map(({ dimensionality }, k) => {
      if ((values[k] ?? null) === null) return null;
      return dimensionality === "matrix" ? grids[k].toRows(plainCell) : plainCell(grids[k].at(0, 0));
    });
    const { sheet, row, column } = scope;
    const invocation = {
      address: areaAddress({ sheet: sheet.name, row, column, rows: 1, columns: 1 }, false),
      parameterAddresses: parameters.map((_, k) => (grids[k] ? addressOf(values[k], grids[k]) : "")),
    };
    const outcome = await workbook.during(scope, () => implementation(...args, { ...invocation }));
    if (outcome instanceof Error) throw outcome;
    if (!(outcome instanceof AddInError)) return ValueGrid.of(Array.isArray(outcome) ? outcome : [[outcome as Cell]]);
    // An argument that is itself an error, such as a misspelt name, knows the cause better than the function does.
    const lone = grids.filter(({ rows, columns }) => rows * columns === 1).map((grid) => grid.at(0, 0));
    const cause = lone.filter(isErrorValue).find(({ note }) => note);
    return { note: outcome.message, ...cause, error: outcome.code };
  });
}

/** Runs the add-in's own functions.js, standing in for Excel. Each function is named with `prefix` before it. */
export function addInFunctions(
  script: string,
  declarations: readonly Declaration[],
  prefix: string,
): [string, Builtin][] {
  const workbook = new CallersWorkbook();
  const implementations = new Map<string, Implementation>();
  const customFunctions = {
    associate: (id: string, implementation: Implementation) => implementations.set(id, implementation),
    Error: AddInError,
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
  };
  // Given a worker's real `self`, the script would take itself for the add-in's own worker, and define no function.
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The script is our own.
  const run = new Function("self", "CustomFunctions", script) as (self: object, customFunctions: object) => void;
  run({ comeasureWorkbook: workbook }, customFunctions);
  return declarations.map((declaration) => {
    const implementation = implementations.get(declaration.id);
    if (!implementation) throw new Error(`functions.js has no ${declaration.id}. Reload without the browser's cache.`);
    return [prefix + declaration.name, adapted(declaration, implementation, workbook)];
  });
}
