import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import type { FUniver, ILanguagePack, IMutationInfo, Injector, IRange, IWorkbookData } from "@univerjs/presets";
import { InputError } from "../../engine/errors";
import type { Span } from "../../workbook/workbook";
import {
  CalculationMode,
  createUniver,
  english,
  FormulaCalculationTriggerService,
  ICanvasColorService,
  ICommandService,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  UniverSheetsCorePreset,
} from "../univer";

/** The blue of input cells. Univer would leave it too dark to read on a dark sheet. */
const INPUT_BLUE = { light: "#0000FF", dark: "#9CC8FF" };

/** Univer, with its one workbook open. */
export interface Spreadsheet {
  readonly api: FUniver;
  readonly services: Injector;
  readonly commands: ICommandService;
  readonly book: FWorkbook;
  /** Resolves when the grid is first on show, and takes input. */
  readonly drawn: Promise<void>;
}

export function openSpreadsheet(container: HTMLElement, content: Partial<IWorkbookData>): Spreadsheet {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english as ILanguagePack },
    darkMode: dark.matches,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        menu: { "sheets-formula-ui.operation.calculation-options": { hidden: true } },
        formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
      }),
    ],
  });
  dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));
  const services = univer.__getInjector();
  // Univer is only the grid: its calculation never starts.
  services.get(FormulaCalculationTriggerService).dispose();
  const colours = services.get(ICanvasColorService);
  const inverted = colours.getRenderColor.bind(colours);
  colours.getRenderColor = (colour) =>
    dark.matches && colour.toUpperCase() === INPUT_BLUE.light ? INPUT_BLUE.dark : inverted(colour);
  const drawn = services.get(LifecycleService).onStage(LifecycleStages.Rendered);
  return { api, services, commands: services.get(ICommandService), book: api.createWorkbook(content), drawn };
}

/** Changes the book, without a step for Undo. */
export function mutate({ commands }: Spreadsheet, mutations: readonly IMutationInfo[]): void {
  for (const { id, params } of mutations) commands.syncExecuteCommand(id, params);
}

/** Finds a sheet whatever the case of its name, as Excel does. */
export function findSheet({ book }: Spreadsheet, name: string): FWorksheet | undefined {
  return book.getSheets().find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase());
}

export function sheetNamed(spreadsheet: Spreadsheet, name: string): FWorksheet {
  const sheet = findSheet(spreadsheet, name);
  if (!sheet) throw new InputError(`There is no sheet named "${name}". It may have been renamed or deleted.`);
  return sheet;
}

export function toRange({ row, column, rows, columns }: Span): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toSpan({ startRow, startColumn, endRow, endColumn }: IRange): Span {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}
