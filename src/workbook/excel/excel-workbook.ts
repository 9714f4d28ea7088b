import { InputError } from "../../engine/errors";
import type { Area, Workbook } from "../workbook";
import { addSheet, checkUnused } from "./add-sheet";
import { onCellsChanged, onSelectionChanged } from "./events";
import { readFormulas, readSlices } from "./read";
import { resolve } from "./resolve";
import { areaOf, codeOf, rangeAt, read, run } from "./run";

const CELLS_PER_REQUEST = 200;

/** Excel, through no API newer than ExcelApi 1.12. */
export const excelWorkbook: Workbook = {
  host: "excel",
  resolve,
  readSlices: (area, signal) => readSlices(area, "values", signal),
  readFormulas,
  addSheet,
  reenterFormulas,
  onSelectionChanged,
  onCellsChanged,

  hostName() {
    const { platform, version } = Office.context.diagnostics ?? {};
    return ["Excel", platform, version].filter(Boolean).join(" ");
  },

  isManual: () =>
    read(async (context) => {
      const application = context.workbook.application.load("calculationMode");
      await context.sync();
      return (application.calculationMode as string) === "Manual";
    }),

  sheetNames: () =>
    read(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      return sheets.items.map(({ name }) => name);
    }),

  namedRanges: () =>
    read(async (context) => {
      const names = context.workbook.names.load("items/name,items/type,items/visible");
      const tables = context.workbook.tables.load("items/name");
      await context.sync();
      const ranges = names.items.filter(({ type, visible }) => visible && (type as string) === "Range");
      return [
        ...ranges.map(({ name }) => ({ name, kind: "name" as const })),
        ...tables.items.map(({ name }) => ({ name, kind: "table" as const })),
      ];
    }),

  selection: () =>
    read(async (context) => (await areaOf(context.workbook.getSelectedRange()))!).catch((error: unknown) => {
      throw codeOf(error) === "InvalidSelection" ? new InputError("Select one block of cells on a sheet.") : error;
    }),

  regionAround: (area) => read(async (context) => (await areaOf(rangeAt(context, area).getSurroundingRegion()))!),

  usedArea: (sheet) =>
    read((context) => areaOf(context.workbook.worksheets.getItem(sheet).getUsedRangeOrNullObject(true))),

  defineName: (name, area) =>
    run(async (context) => {
      await checkUnused(context, [name]);
      context.workbook.names.add(name, rangeAt(context, area));
      await context.sync();
    }),

  select: (area) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeAt(context, area).select();
      await context.sync();
    }),
};

function reenterFormulas(cells: readonly Area[]): Promise<void> {
  return run(async (context) => {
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
        range.formulas = [[formula]];
        if (isTextCell) range.numberFormat = [["@"]];
      }
      await context.sync();
    }
  });
}
