import { type Block, toGrid } from "../cells/block";
import type { Grid } from "../cells/cell";
import { checkResultSize } from "../cells/limits";
import { InputError } from "../engine/errors";
import { ALLOCATING_FORMULAS } from "./allocating";
import { CHECKING_FORMULAS } from "./checking";
import type { Context, Formula } from "./formula";
import { PRICING_FORMULAS } from "./pricing";
import { REINSURANCE_FORMULAS } from "./reinsurance";
import { type FormulaName, isTableBuilder, SIGNATURES, type TableBuilderName } from "./signatures";
import { TABLE_FORMULAS } from "./tables";

const FORMULAS: { [Name in FormulaName]: Formula<Name> } = {
  ...ALLOCATING_FORMULAS,
  ...CHECKING_FORMULAS,
  ...REINSURANCE_FORMULAS,
  ...PRICING_FORMULAS,
  ...TABLE_FORMULAS,
};

function run(name: FormulaName, args: readonly (Block | null)[], context: Context): Block | Grid {
  const formula = FORMULAS[name] as (args: object, context: Context) => Block | Grid;
  return formula(Object.fromEntries(SIGNATURES[name].map((argument, k) => [argument, args[k] ?? null])), context);
}

/** Computes a worksheet function. It changes no block, and throws an InputError for bad input. */
export function evaluate(name: FormulaName, args: readonly (Block | null)[], context: Context = {}): Grid {
  if (isTableBuilder(name)) {
    const table = buildTable(name, args, context);
    checkResultSize(table.rows, table.columns, "Give it a handle from SCENARIOTABLE, and it returns a handle.");
    return toGrid(table);
  }
  return (run(name, args, context) as Grid).map((row) => row.map(checkedCell));
}

/** The table that a function builds, still packed, for a host that holds it behind a handle. */
export function buildTable(name: TableBuilderName, args: readonly (Block | null)[], context: Context = {}): Block {
  return run(name, args, context) as Block;
}

/** Excel would show NaN or an infinity as 0. */
function checkedCell(cell: number | string): number | string {
  if (typeof cell === "string") return cell;
  if (Number.isFinite(cell)) return cell + 0;
  throw new InputError("The result is too large to hold. State the amounts in larger units, or ease the parameter.");
}
