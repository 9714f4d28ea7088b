import type { Spreadsheet } from "../sheets/spreadsheet";
import { IDefinedNamesService, IDescriptionService, SheetInterceptorService } from "../univer";
import { definedNames } from "./defined-names";

/** Keeps hidden names out of the name box, the list of names and the formula editor, all of which would show them. */
export function hideHiddenNames(spreadsheet: Spreadsheet): void {
  const { services } = spreadsheet;
  const [names, descriptions] = [services.get(IDefinedNamesService), services.get(IDescriptionService)];
  const interceptors = services.get(SheetInterceptorService);
  let isMovingCells = false;

  const all = names.getDefinedNameMap.bind(names);
  names.getDefinedNameMap = (book) =>
    isMovingCells ? all(book) : Object.fromEntries(Object.entries(all(book) ?? {}).filter(([, { hidden }]) => !hidden));
  names.getDefinedNameByRefString = (_, text) =>
    definedNames(spreadsheet).find(({ hidden, formulaOrRefString }) => !hidden && formulaOrRefString === text);

  const mutationsFor = interceptors.onCommandExecute.bind(interceptors);
  interceptors.onCommandExecute = (command) => {
    isMovingCells = true;
    try {
      return mutationsFor(command);
    } finally {
      isMovingCells = false;
    }
  };

  const describe = descriptions.registerDescriptions.bind(descriptions);
  descriptions.registerDescriptions = (list) =>
    describe(list.filter(({ functionName }) => !names.getValueByName(spreadsheet.book.getId(), functionName)?.hidden));
}
