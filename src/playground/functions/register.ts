import type { IFunctionInfo } from "@univerjs/preset-sheets-core";
import { areaAddress } from "../../workbook/address";
import type { Calculation } from "../sheets/calculation";
import type { Spreadsheet } from "../sheets/spreadsheet";
import { CellAlertManagerService, FunctionType, IDescriptionService, IFunctionService } from "../univer";
import { type Declaration, loadFunctions } from "./runtime";
import { SheetFunction } from "./sheet-function";

const MESSAGE_WIDTH = 340;

function helpFor(functionName: string, { description, parameters }: Declaration): IFunctionInfo {
  return {
    functionName,
    functionType: FunctionType.User,
    description,
    abstract: description.split(/(?<=\.) /)[0],
    functionParameter: parameters.map(({ name, description: detail, optional }) => {
      // For Excel's sake, a needed argument that follows an optional one is declared optional too.
      return { name, detail, example: name, require: Number(!optional || detail.includes("Required.")), repeat: 0 };
    }),
  };
}

/** Puts our message in the note that Univer shows beside a selected error. */
function explainErrors({ services, book }: Spreadsheet, names: readonly string[]): void {
  const alerts = services.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col: column } = alert.location;
    const sheet = book.getSheetBySheetId(subUnitId);
    const formula = sheet?.getRange(row, column).getFormula().toUpperCase() ?? "";
    const cell = { sheet: sheet?.getSheetName() ?? "", row, column, rows: 1, columns: 1 };
    const message = names.some((name) => formula.includes(name)) && self.comeasure?.errorIn(areaAddress(cell, false));
    show(message ? { ...alert, message, width: MESSAGE_WIDTH } : alert);
  };
}

/** Gives the sheet every function of the add-in, each name after `prefix`, with its help. */
export async function registerFunctions(
  spreadsheet: Spreadsheet,
  calculation: Calculation,
  prefix: string,
): Promise<void> {
  const { services } = spreadsheet;
  const names = (await loadFunctions()).map(({ declaration, implementation }) => {
    const name = prefix + declaration.name;
    const executor = new SheetFunction(name, declaration.parameters, implementation, spreadsheet, calculation);
    services.get(IFunctionService).registerExecutors(executor);
    services.get(IDescriptionService).registerDescriptions([helpFor(name, declaration)]);
    return name;
  });
  explainErrors(spreadsheet, names);
}
