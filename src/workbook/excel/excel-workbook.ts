import { InputError } from "../../engine/errors";
import type { Workbook } from "../workbook";
import { addSheet } from "./add-sheet";
import { onCellsChanged, onSelectionChanged } from "./events";
import { areasOfNames, canDefine, setNames } from "./names";
import { readFormulas, readNumberFormats, readSlices } from "./read";
import { reenterFormulas } from "./reenter";
import { resolveInExcel } from "./resolve";
import { areaOf, codeOf, rangeAt, read, run } from "./run";

const MEMORY_KEY = "comeasure";

/** Excel, with no need of an API newer than ExcelApi 1.12. */
export const excelWorkbook: Workbook = {
  host: "excel",
  resolve: resolveInExcel,
  readSlices: (area, signal) => readSlices(area, "values", signal),
  readFormulas,
  readNumberFormats,
  readNames: areasOfNames,
  setNames,
  canDefine,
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

  readMemory: () =>
    read(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(MEMORY_KEY).load("value");
      await context.sync();
      return setting.isNullObject ? null : String(setting.value);
    }),

  writeMemory: (text) =>
    run(async (context) => {
      context.workbook.settings.add(MEMORY_KEY, text);
      await context.sync();
    }),

  removeSheet: (name) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(name).delete();
      await context.sync();
    }),

  select: (area) =>
    run(async (context) => {
      context.workbook.worksheets.getItem(area.sheet).activate();
      rangeAt(context, area).select();
      await context.sync();
    }),
};
