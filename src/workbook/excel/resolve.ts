import { InputError } from "../../engine/errors";
import { parseSpan, splitSheet } from "../address";
import type { Area } from "../workbook";
import { areaOf, noSuchSheet, rangeAt, read } from "./run";
import { tableArea } from "./table-area";

const NAME = /^[\p{L}_\\][\p{L}\p{M}\p{N}_.?\\]*$/u;

export function resolveInExcel(reference: string, homeSheet?: string): Promise<Area> {
  return read(async (context) => {
    const area = await locate(context, reference.trim(), homeSheet);
    if (!area) {
      throw new InputError(
        `"${reference}" is not a defined name, a table or an address such as Data!A1:K1000. Check it under Formulas, Name Manager.`,
      );
    }
    const used = await areaOf(rangeAt(context, area).getUsedRangeOrNullObject(true));
    if (!used) return { ...area, rows: 1, columns: 1 };
    return {
      ...area,
      rows: Math.min(area.rows, used.row + used.rows - area.row),
      columns: Math.min(area.columns, used.column + used.columns - area.column),
    };
  });
}

async function locate(context: Excel.RequestContext, reference: string, homeSheet?: string): Promise<Area | null> {
  if (reference.endsWith("#")) {
    const anchor = await locate(context, reference.slice(0, -1), homeSheet);
    if (!anchor) return null;
    const spill = await areaOf(rangeAt(context, anchor).getSpillingToRangeOrNullObject());
    if (spill) return spill;
    throw new InputError(
      `Nothing spills from ${reference.slice(0, -1)}. Give the cell that holds the formula, and clear what blocks it.`,
    );
  }

  const { sheet: sheetName = homeSheet, rest } = splitSheet(reference);
  const sheet = sheetName === undefined ? undefined : await findSheet(context, sheetName);
  const span = parseSpan(rest);
  if (span) return sheet ? { sheet: sheet.name, ...span } : null;

  const [, name = "", specifier] = /^([^[]+)(\[.*\])?$/s.exec(rest) ?? [];
  if (!NAME.test(name)) return null;
  const scopes = specifier ? [] : [sheet?.names, context.workbook.names];
  const names = scopes.map((scope) => scope?.getItemOrNullObject(name).load("name,formula"));
  const table = context.workbook.tables.getItemOrNullObject(name).load("name");
  await context.sync();
  const defined = names.find((item) => item && !item.isNullObject);
  if (!defined) return table.isNullObject ? null : tableArea(table, specifier);
  const area = await areaOf(defined.getRangeOrNullObject());
  if (area) return area;
  throw new InputError(
    String(defined.formula).includes("#REF!")
      ? `The cells of the name ${name} have been deleted. Mend it under Formulas, Name Manager.`
      : `The name ${name} is a formula, such as OFFSET, and Excel gives an add-in no range for it. ` +
          "Give an Excel table, or whole columns such as Data!A:K: both grow with the data.",
  );
}

async function findSheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("name");
  await context.sync();
  if (sheet.isNullObject) throw noSuchSheet(name);
  return sheet;
}
