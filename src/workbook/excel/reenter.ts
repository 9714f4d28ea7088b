import { InputError } from "../../engine/errors";
import type { Area } from "../workbook";
import { rangeAt, run } from "./run";

const CELLS_PER_REQUEST = 200;

export function reenterFormulas(cells: readonly Area[], mend = (formula: string): string => formula): Promise<void> {
  return run(async (context) => {
    await checkUnprotected(context, [...new Set(cells.map(({ sheet }) => sheet))]);
    for (let from = 0; from < cells.length; from += CELLS_PER_REQUEST) {
      const ranges = cells
        .slice(from, from + CELLS_PER_REQUEST)
        .map((cell) => rangeAt(context, cell).load("formulas,values,numberFormat"));
      await context.sync();
      for (const range of ranges) {
        const formula: unknown = range.formulas[0][0];
        if (typeof formula !== "string" || !formula.startsWith("=") || formula === range.values[0][0]) continue;
        // Entered in a cell that has since been formatted as text, a formula would become text.
        const isTextCell = range.numberFormat[0][0] === "@";
        if (isTextCell) range.numberFormat = [["General"]];
        range.formulas = [[mend(formula)]];
        if (isTextCell) range.numberFormat = [["@"]];
      }
      await context.sync();
    }
  });
}

async function checkUnprotected(context: Excel.RequestContext, sheets: readonly string[]): Promise<void> {
  const protections = sheets.map((sheet) => context.workbook.worksheets.getItem(sheet).protection.load("protected"));
  await context.sync();
  const locked = sheets.find((_, k) => protections[k].protected);
  if (locked !== undefined) {
    throw new InputError(`The sheet "${locked}" is protected. Choose Review, Unprotect Sheet there, and try again.`);
  }
}
