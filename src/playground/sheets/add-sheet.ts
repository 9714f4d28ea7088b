import { InputError } from "../../engine/errors";
import type { SheetPlan, WriteOptions } from "../../workbook/workbook";
import { storeCharts } from "../charts/stored-charts";
import { checkFreeName, nameFor, nameMutation } from "../names/defined-names";
import { newId } from "../new-id";
import { IUndoRedoService, mergeWorksheetSnapshotWithDefault } from "../univer";
import { layOut } from "./new-sheet";
import { findSheet, mutate, sheetNamed, type Spreadsheet, toRange } from "./spreadsheet";

const LARGEST_POINTS_IN_A_ROW = 12;

/** Adds a sheet with its names and charts, as one step for Undo, and shows it. */
export async function addPlannedSheet(spreadsheet: Spreadsheet, plan: SheetPlan, options: WriteOptions): Promise<void> {
  const { book, services } = spreadsheet;
  const content = await layOut(plan, book.getWorkbook().getStyles(), options);
  if (findSheet(spreadsheet, plan.name)) throw new InputError(`There is already a sheet named "${plan.name}".`);
  for (const { name } of plan.names ?? []) checkFreeName(spreadsheet, name);
  const names = (plan.names ?? []).map(({ name, span }) => nameFor(name, { ...span, sheet: plan.name }));
  names.push(...storeCharts(spreadsheet, plan.name, plan.charts ?? []));

  const [unitId, subUnitId] = [book.getId(), newId()];
  const sheet = mergeWorksheetSnapshotWithDefault({ ...content, id: subUnitId, name: plan.name });
  const redoMutations = [
    { id: "sheet.mutation.insert-sheet", params: { unitId, index: book.getSheets().length, sheet } },
    ...names.map((name) => nameMutation(spreadsheet, "set", name)),
  ];
  const undoMutations = [
    ...names.map((name) => nameMutation(spreadsheet, "remove", name)),
    { id: "sheet.mutation.remove-sheet", params: { unitId, subUnitId, subUnitName: plan.name } },
  ];
  mutate(spreadsheet, redoMutations);
  const added = sheetNamed(spreadsheet, plan.name);
  added.activate().getRange(0, 0).activate();
  const tall = (plan.formats ?? []).filter(({ wrap, fontSize = 0 }) => wrap || fontSize > LARGEST_POINTS_IN_A_ROW);
  const undoRedo = services.get(IUndoRedoService);
  const before = undoRedo.pitchTopUndoElement();
  if (tall.length > 0) added.setRangesAutoHeight(tall.map(({ span }) => toRange(span)));
  // Fitting the rows may have added a step for Undo. If so, it is merged with the adding of the sheet.
  const step = undoRedo.pitchTopUndoElement();
  if (step && step !== before)
    Object.assign(step, { undoMutations, redoMutations: [...redoMutations, ...step.redoMutations] });
  else undoRedo.pushUndoRedo({ unitID: unitId, undoMutations, redoMutations });
  options.onProgress?.(1);
}
