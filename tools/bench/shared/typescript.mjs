import { transformFileSync } from "@swc/core";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
require.extensions[".ts"] = (module, file) => {
  module._compile(transformFileSync(file, { module: { type: "commonjs" }, jsc: { target: "es2022" } }).code, file);
};

/** Loads a TypeScript module by its path from the root, which Node cannot do by itself. */
export const load = (path) => require(`../../../${path}.ts`);
