import { readFileSync } from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { DIST } from "./browser";

export class CellError {
  constructor(code, message) {
    Object.assign(this, { code, message });
  }
}

/** Loads the built script where the language's own globals are all that there is, but for `self` and these. */
export function loadBuiltFunctions(globals = {}, self = {}) {
  const functions = {};
  const associate = (id, body) => (functions[id] = body);
  const CustomFunctions = { associate, Error: CellError, ErrorCode: { invalidValue: "#VALUE!" } };
  runInNewContext(readFileSync(path.join(DIST, "functions.js"), "utf8"), { self, CustomFunctions, ...globals });
  return { functions, calculator: self.comeasure };
}
