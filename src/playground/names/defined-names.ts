import type { IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { IMutationInfo } from "@univerjs/presets";
import { areaAddress, parseArea } from "../../workbook/address";
import type { Area } from "../../workbook/workbook";
import { newId } from "../new-id";
import { findSheet, type Spreadsheet } from "../sheets/spreadsheet";
import { IDefinedNamesService, IFunctionService, ISuperTableService, IUniverInstanceService } from "../univer";
import { validateDefinedName } from "../univer";

export type DefinedName = IDefinedNamesServiceParam;

/** Univer's scope for a name that every sheet can use. */
export const WHOLE_BOOK = "AllDefaultWorkbook";

export function definedNames({ services, book }: Spreadsheet): DefinedName[] {
  return Object.values(services.get(IDefinedNamesService).getDefinedNameMap(book.getId()) ?? {});
}

/** The names that every sheet can use, in lower case. */
export function bookNames(spreadsheet: Spreadsheet): Map<string, DefinedName> {
  const names = definedNames(spreadsheet).filter(({ localSheetId = WHOLE_BOOK }) => localSheetId === WHOLE_BOOK);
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
  return verdict === true;
}

export function nameFor(name: string, area: Area, hidden = false, id = newId()): DefinedName {
  return { id, name, formulaOrRefString: areaAddress(area), hidden, localSheetId: WHOLE_BOOK };
}

export function nameMutation({ book }: Spreadsheet, action: "set" | "remove", name: DefinedName): IMutationInfo {
  return { id: `formula.mutation.${action}-defined-name`, params: { ...name, unitId: book.getId() } };
}
