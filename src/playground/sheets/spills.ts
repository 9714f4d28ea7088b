import type { IUnitRange } from "@univerjs/presets";
import { FormulaExecuteStageType, IFormulaRuntimeService } from "../univer";
import type { Calculation } from "./calculation";
import { cellReader, mapSpan, spillsOn } from "./cells";
import { SPARE } from "./new-sheet";
import { type Spreadsheet, toSpan } from "./spreadsheet";

/** Spills of random numbers, or in a circle, would never come to rest. */
const MOST_ROUNDS = 20;

/** The spills of the running calculation, by their sheet, place and content. */
function runningSpills(spreadsheet: Spreadsheet): Map<string, IUnitRange> {
  const { book, services } = spreadsheet;
  const unitId = book.getId();
  const spills = new Map<string, IUnitRange>();
  for (const sheet of book.getSheets()) {
    const sheetId = sheet.getSheetId();
    const calculated = services.get(IFormulaRuntimeService).getUnitData()[unitId]?.[sheetId];
    for (const range of spillsOn(spreadsheet, sheet)) {
      if (!calculated?.getValue(range.startRow, range.startColumn)) continue;
      const cells = mapSpan(toSpan(range), cellReader(spreadsheet, sheet));
      spills.set(JSON.stringify([sheetId, range, cells]), { unitId, sheetId, range });
    }
  }
  return spills;
}

/** Lengthens or widens each sheet that a spill runs off, and returns those spills. */
function makeRoom(spreadsheet: Spreadsheet): IUnitRange[] {
  const { book } = spreadsheet;
  return book.getSheets().flatMap((sheet) => {
    const [rows, columns] = [sheet.getMaxRows(), sheet.getMaxColumns()];
    const cut = spillsOn(spreadsheet, sheet).filter(({ endRow, endColumn }) => endRow >= rows || endColumn >= columns);
    for (const { endRow, endColumn } of cut) {
      if (endRow >= sheet.getMaxRows()) sheet.setRowCount(endRow + SPARE.rows);
      if (endColumn >= sheet.getMaxColumns()) sheet.setColumnCount(endColumn + SPARE.columns);
    }
    return cut.map((range) => ({ unitId: book.getId(), sheetId: sheet.getSheetId(), range }));
  });
}

/**
 * Univer calculates in two passes, the second for formulas that read a spill. If that changes another spill, whatever
 * reads it is left out of date, so we go round again. So we do for a spill that its sheet was too small for.
 */
export function completeSpills(spreadsheet: Spreadsheet, calculation: Calculation): void {
  const formulas = spreadsheet.api.getFormula();
  let afterFirstPass: Map<string, IUnitRange> | undefined;
  let changed: IUnitRange[] = [];
  let rounds = 0;
  formulas.calculationProcessing(({ stage, totalArrayFormulasToCalculate }) => {
    if (stage === FormulaExecuteStageType.START) afterFirstPass = undefined;
    if (stage === FormulaExecuteStageType.START_CALCULATION_ARRAY_FORMULA && totalArrayFormulasToCalculate > 0) {
      afterFirstPass = runningSpills(spreadsheet);
    }
    if (stage === FormulaExecuteStageType.CALCULATION_COMPLETED && afterFirstPass) {
      changed = [...runningSpills(spreadsheet)].filter(([key]) => !afterFirstPass?.has(key)).map(([, spill]) => spill);
    }
  });
  formulas.calculationEnd(() => {
    const again = [...changed.splice(0), ...makeRoom(spreadsheet)];
    rounds = again.length > 0 && rounds < MOST_ROUNDS ? rounds + 1 : 0;
    if (rounds > 0) calculation.recalculate(again);
  });
}
