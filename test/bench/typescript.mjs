import { transformFileSync } from "@swc/core";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import watModule from "../../.ci/build/wat.mjs";

const require = createRequire(import.meta.url);
require.extensions[".ts"] = (module, file) => {
  module._compile(transformFileSync(file, { module: { type: "commonjs" }, jsc: { target: "es2022" } }).code, file);
};
require.extensions[".wat"] = (module, file) => module._compile(watModule(readFileSync(file, "utf8")), file);

/** Loads a TypeScript module by its path from the root, which Node cannot do by itself. */
export const load = (path) => require(`../../${path}.ts`);
