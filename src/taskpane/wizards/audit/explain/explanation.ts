import { type Cell, isErrorText } from "../../../../cells/cell";
import { findMeasure } from "../../../../cells/measures";
import { optionRow, optionWordsIn } from "../../../../cells/options";
import { FUNCTION_FACTS } from "../../../../formulas/signatures";
import { areaAddress } from "../../../../workbook/address";
import type { Area, Workbook } from "../../../../workbook/workbook";
import { readCells } from "../../../book/read-cells";
import { calculator } from "../../../calls/calculate";
import type { Work } from "../../../work/use-work";
import { type FormulaScope, Unreadable, workOut } from "../formulas/work-out";
import { callsIn, callsOurs, treeOf, type WrittenCall } from "../formulas/written-calls";

/** How far above and to the left we look for the formula that a cell spills from, and how many we try. */
const SEARCH = { rows: 2100, columns: 50, tries: 4 };

const ERRORS: Record<string, string> = {
  "#NAME?": "A name in the formula is not known. If it is spelt right, it was entered without the add-in: use Repair.",
  "#SPILL!":
    "The result needs more room. Clear the cells below and to the right, or move the formula out of its table.",
  "#BUSY!": "It is still being worked out.",
  "#CALC!": "A range may be too large to pass to a function. Give it a name, and pass it through SCENARIOTABLE.",
  "#REF!": "It refers to cells that were deleted, or another add-in has a function of the same name.",
  "#DIV/0!": "It divides by 0, or by an empty cell.",
};
const OTHER_ERROR =
  "Something that the formula uses is an error, or of the wrong kind. Select each cell that it refers to.";

interface ExplainedArgument {
  readonly name: string;
  readonly text: string;
  /** What it holds now, if that is a few cells. */
  readonly value?: string;
  /** A sentence for the argument, or for each of its option words. */
  readonly meanings: readonly string[];
}

export interface Explanation {
  readonly cell: Area;
  readonly value: Cell;
  /** The cell that holds the formula, which is another if this one is part of a spill. */
  readonly origin?: { readonly cell: Area; readonly formula: string };
  readonly problem?: string;
  readonly calls: readonly {
    readonly name: string;
    readonly description: string;
    readonly args: ExplainedArgument[];
  }[];
}

function isSameValue(a: Cell | undefined, b: Cell): boolean {
  return typeof a === "number" && typeof b === "number" ? Math.abs(a - b) <= 1e-10 * Math.abs(a) : a === b;
}

/** The nearest formula of ours whose result, worked out again, reaches this cell with its value. */
async function spillOrigin(cell: Area, value: Cell, scope: FormulaScope): Promise<Explanation["origin"]> {
  const [row, column] = [Math.max(0, cell.row - SEARCH.rows), Math.max(0, cell.column - SEARCH.columns)];
  const area = { ...cell, row, column, rows: cell.row - row + 1, columns: cell.column - column + 1 };
  const candidates = (await scope.workbook.readFormulas(area)).flatMap((formulas, i) =>
    formulas.flatMap((formula, j) =>
      formula && callsOurs(formula) ? [{ formula, i: area.rows - 1 - i, j: area.columns - 1 - j }] : [],
    ),
  );
  for (const { formula, i, j } of candidates.sort((a, b) => a.i + a.j - b.i - b.j).slice(0, SEARCH.tries)) {
    const tree = treeOf(formula);
    const result = tree && (await workOut(tree, scope).catch(() => null));
    if (isSameValue(result?.[i]?.[j], value))
      return { formula, cell: { ...cell, row: cell.row - i, column: cell.column - j } };
  }
  return undefined;
}

/** Our own message is forgotten when the workbook closes, and then the call is made again to hear it. */
async function problemIn(
  cell: Area,
  error: string,
  calls: readonly WrittenCall[],
  scope: FormulaScope,
): Promise<string> {
  if (error in ERRORS || calls.length === 0) return ERRORS[error] ?? OTHER_ERROR;
  const remembered = calculator().errorIn(areaAddress(cell, false));
  if (remembered) return remembered;
  try {
    await workOut(calls[0].node, scope);
    return OTHER_ERROR;
  } catch (thrown) {
    return thrown instanceof Unreadable ? OTHER_ERROR : (thrown as Error).message;
  }
}

const MOST_CELLS_SHOWN = 4;

type WrittenArgument = WrittenCall["args"][number];

function meaningsOf({ help, isMeasure, isOptions }: WrittenArgument, held = ""): string[] {
  const measure = isMeasure && findMeasure(held);
  if (measure) return [`${measure.title}. ${measure.summary}`];
  const words = isOptions ? optionWordsIn(held) : [];
  return words.length > 0 ? words.map((word) => `${word}: ${optionRow(word)?.help ?? "This is no option."}`) : [help];
}

async function explainArgument(argument: WrittenArgument, scope: FormulaScope): Promise<ExplainedArgument> {
  const { name, text, node, data } = argument;
  const cells = data ? null : await workOut(node, { ...scope, mostCells: MOST_CELLS_SHOWN }).catch(() => null);
  const held = cells
    ?.flat()
    .filter((cell) => cell !== "")
    .join(", ")
    .trim();
  const isConstant = node.type === "Literal" || node.type === "ArrayExpression";
  return {
    name,
    text,
    value: isConstant ? undefined : held === "" ? "empty" : held,
    meanings: meaningsOf(argument, held),
  };
}

export async function explain(workbook: Workbook, selected: Area, work: Work): Promise<Explanation> {
  const cell = { ...selected, rows: 1, columns: 1 };
  const scope = { workbook, sheet: cell.sheet, work };
  const [[value]] = await readCells(workbook, cell, work.signal);
  const [[formula]] = await workbook.readFormulas(cell);
  const origin = formula ? { cell, formula } : value === "" ? undefined : await spillOrigin(cell, value, scope);
  const found = origin ? callsIn(origin.formula) : [];
  const calls = [];
  for (const { name, args } of found) {
    const explained = await Promise.all(args.map((argument) => explainArgument(argument, scope)));
    calls.push({ name, description: FUNCTION_FACTS[name].summary, args: explained });
  }
  const isError = formula && typeof value === "string" && isErrorText(value);
  return { cell, value, origin, calls, problem: isError ? await problemIn(cell, value, found, scope) : undefined };
}
