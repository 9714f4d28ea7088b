import type { IFunctionInfo } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../sheets/spreadsheet";
import { BaseFunction, FunctionType, IDescriptionService, IFunctionService } from "../univer";
import type { AddIn } from "../workers/calculation-service";
import type { Declaration } from "./declarations";

/** For Excel's sake, a needed argument that follows an optional one is declared optional, and says so in words. */
const REQUIRED = /\s*Required\.\s*/;

function helpFor(functionName: string, { description, parameters }: Declaration): IFunctionInfo {
  return {
    functionName,
    functionType: FunctionType.User,
    description,
    abstract: description.split(/(?<=\.) /)[0],
    functionParameter: parameters.map(({ name, description: text, optional }) => {
      const detail = text.replace(REQUIRED, " ").trim();
      return { name, detail, example: name, require: Number(!optional || REQUIRED.test(text)), repeat: 0 };
    }),
  };
}

/** Makes the formula editor offer the functions that can be calculated, ours among them, and no others. */
export function describeFunctions(
  { services }: Spreadsheet,
  { declarations, prefix }: AddIn,
  known: readonly string[],
): void {
  const [descriptions, functions] = [services.get(IDescriptionService), services.get(IFunctionService)];
  const builtIn = [...functions.getExecutors().keys()].map(String);
  descriptions.unregisterDescriptions(builtIn.filter((name) => ![...known, "LET", "LAMBDA"].includes(name)));
  functions.registerExecutors(...declarations.map(({ name }) => new BaseFunction(prefix + name)));
  descriptions.registerDescriptions(declarations.map((declaration) => helpFor(prefix + declaration.name, declaration)));
}
