import type { IMutationInfo } from "@univerjs/presets";
import { InputError } from "../../engine/errors";
import { areaAddress, parseArea } from "../../workbook/address";
import { isValidName } from "../../workbook/names";
import type { Area, NameChange } from "../../workbook/workbook";
import { newId } from "../new-id";
import { findSheet, mutate, sheetNamed, type Spreadsheet } from "../sheets/spreadsheet";
import { type DefinedName, sheetOfName, WHOLE_BOOK } from "../stored/format";
import { IDefinedNamesService, IFunctionService, ISuperTableService, IUniverInstanceService } from "../univer";
import { validateDefinedName } from "../univer";

export function definedNames({ services, book }: Spreadsheet): DefinedName[] {
  return Object.values(services.get(IDefinedNamesService).getAllDefinedNames()[book.getId()] ?? {});
}

/** The names that every sheet can use, in lower case. */
export function bookNames(spreadsheet: Spreadsheet): Map<string, DefinedName> {
  const names = definedNames(spreadsheet).filter((name) => !sheetOfName(name));
  return new Map(names.map((defined) => [defined.name.toLowerCase(), defined]));
}

/** Null unless the name is a plain range on a sheet that exists. */
export function areaOfName(spreadsheet: Spreadsheet, defined: DefinedName | undefined): Area | null {
  const area = defined && parseArea(defined.formulaOrRefString.replace(/^=/, ""));
  const sheet = area && findSheet(spreadsheet, area.sheet);
  return area && sheet ? { ...area, sheet: sheet.getSheetName() } : null;
}

export function isFreeName({ services, book }: Spreadsheet, name: string): boolean {
  const verdict = validateDefinedName(name, {
    unitId: book.getId(),
    formulaOrRefString: "A1",
    univerInstanceService: services.get(IUniverInstanceService),
    definedNamesService: services.get(IDefinedNamesService),
    superTableService: services.get(ISuperTableService),
    functionService: services.get(IFunctionService),
  });
  return verdict === true && isValidName(name);
}

export function checkFreeName(spreadsheet: Spreadsheet, name: string): void {
  if (isFreeName(spreadsheet, name)) return;
  throw new InputError(`The name "${name}" is already in use, or is not allowed. Choose another.`);
}

/** Defines, re-points or deletes names, all or none of them, without a step for Undo. */
export function changeNames(spreadsheet: Spreadsheet, changes: readonly NameChange[]): void {
  const defined = bookNames(spreadsheet);
  const mutations = changes.flatMap(({ name, area, hidden }) => {
    const old = defined.get(name.toLowerCase());
    if (!area) return old ? [nameMutation(spreadsheet, "remove", old)] : [];
    if (!old) checkFreeName(spreadsheet, name);
    const sheet = sheetNamed(spreadsheet, area.sheet).getSheetName();
    return [nameMutation(spreadsheet, "set", nameFor(name, { ...area, sheet }, hidden ?? old?.hidden, old?.id))];
  });
  mutate(spreadsheet, mutations);
}

export function nameFor(name: string, area: Area, hidden = false, id = newId()): DefinedName {
  return { id, name, formulaOrRefString: areaAddress(area), hidden, localSheetId: WHOLE_BOOK };
}

export function nameMutation({ book }: Spreadsheet, action: "set" | "remove", name: DefinedName): IMutationInfo {
  return { id: `formula.mutation.${action}-defined-name`, params: { ...name, unitId: book.getId() } };
}
