import type { IMutationInfo, IRange } from "@univerjs/presets";
import { mutate, type Spreadsheet } from "../sheets/spreadsheet";
import { SheetInterceptorService } from "../univer";
import { definedNames, nameMutation } from "./defined-names";
import { afterRenaming, afterShift, type Shift } from "./shift";

const FOLLOWED_COMMANDS = /^sheet\.command\.(?:(?:insert|remove)-(?:row|col)|remove-sheet|set-worksheet-name)/;
const SHIFTS = /^sheet\.mutation\.(insert|remove)-(row|col)s?$/;
const RETRACING = /^univer\.command\.(?:undo|redo)$/;

interface Params {
  readonly subUnitId?: string;
  readonly range: IRange;
  readonly name: string;
  readonly sheet?: { readonly id: string };
}

/** What a mutation does to a name's formula. A deletion, and the insertion that undoes it, have the same `place`. */
interface Effect {
  readonly kind: "insert" | "remove" | "rename";
  readonly place: string;
  readonly change: (formula: string) => string;
}

function effectOf({ book }: Spreadsheet, id: string, params: Params): Effect | undefined {
  const place = params.subUnitId ?? params.sheet?.id ?? "";
  if (id === "sheet.mutation.insert-sheet") return { kind: "insert", place, change: (formula) => formula };
  const sheet = book.getWorkbook().getSheetBySheetId(place)?.getName() ?? "";
  if (id === "sheet.mutation.remove-sheet") {
    return { kind: "remove", place, change: (formula) => afterRenaming(formula, sheet, null) };
  }
  if (id === "sheet.mutation.set-worksheet-name") {
    return { kind: "rename", place, change: (formula) => afterRenaming(formula, sheet, params.name) };
  }
  const [, kind, line] = SHIFTS.exec(id) ?? [];
  if (kind !== "insert" && kind !== "remove") return undefined;
  const { startRow, endRow, startColumn, endColumn } = params.range;
  const [at, last] = line === "row" ? [startRow, endRow] : [startColumn, endColumn];
  const count = (last - at + 1) * (kind === "insert" ? 1 : -1);
  const shift: Shift = { axis: line === "row" ? "rows" : "columns", at, count };
  return { kind, place: `${place} ${line} ${at} ${last}`, change: (formula) => afterShift(formula, sheet, shift) };
}

/** Univer would put each name's old text in the undo step, which is wrong for a name that the pane sets meanwhile. */
function keepNamesOutOfUndo({ services }: Spreadsheet): void {
  const interceptors = services.get(SheetInterceptorService);
  const mutationsFor = interceptors.onCommandExecute.bind(interceptors);
  const isOther = ({ id }: IMutationInfo): boolean => !id.endsWith("defined-name");
  interceptors.onCommandExecute = (command) => {
    const all = mutationsFor(command);
    if (!FOLLOWED_COMMANDS.test(command.id)) return all;
    return { ...all, undos: all.undos.filter(isOther), redos: all.redos.filter(isOther) };
  };
}

/** Makes names follow rows, columns and sheets as they are inserted, deleted or renamed, and as that is undone. */
export function followEdits(spreadsheet: Spreadsheet): void {
  const { commands } = spreadsheet;
  const beforeDeletion = new Map<string, string>();
  let isRetracing = false;
  let pending: Effect | undefined;
  keepNamesOutOfUndo(spreadsheet);

  commands.beforeCommandExecuted(({ id, params }) => {
    isRetracing ||= RETRACING.test(id);
    // The sheet's name is needed as it was.
    if (id.startsWith("sheet.mutation.")) pending = effectOf(spreadsheet, id, (params ?? {}) as Params) ?? pending;
  });
  commands.onCommandExecuted(({ id, params }) => {
    isRetracing &&= !RETRACING.test(id);
    if (!pending || !id.startsWith("sheet.mutation.") || !effectOf(spreadsheet, id, (params ?? {}) as Params)) return;
    const { kind, place, change } = pending;
    pending = undefined;
    for (const defined of definedNames(spreadsheet)) {
      const before = defined.formulaOrRefString;
      const keyOf = (formula: string): string => `${place} ${defined.id} ${formula}`;
      const after = (kind === "insert" && isRetracing && beforeDeletion.get(keyOf(before))) || change(before);
      if (kind === "remove") beforeDeletion.set(keyOf(after), before);
      if (after === before) continue;
      mutate(spreadsheet, [nameMutation(spreadsheet, "set", { ...defined, formulaOrRefString: after })]);
    }
  });
}
