import { transformFileSync } from "@swc/core";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);
require.extensions[".ts"] = (module, file) => {
  module._compile(transformFileSync(file, { module: { type: "commonjs" }, jsc: { target: "es2022" } }).code, file);
};

/** Loads a module of src, for what the built functions do not expose. */
export const source = (path) => require(`../../src/${path}.ts`);
