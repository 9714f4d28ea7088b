import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import typescript from "typescript-eslint";

/** Each folder of src, and the folders that it may import. */
const LAYERS = {
  engine: [],
  cells: ["engine"],
  formulas: ["engine", "cells"],
  files: ["engine", "cells"],
  library: ["engine", "cells", "formulas"],
  workbook: ["engine", "cells"],
  functions: ["engine", "cells", "formulas", "workbook"],
  taskpane: ["engine", "cells", "formulas", "files", "workbook"],
  playground: ["engine", "cells", "formulas", "files", "workbook"],
  cli: ["engine", "cells", "formulas", "files"],
};
const HOST_FREE = ["engine", "cells", "formulas", "files", "library"];
const HOST_GLOBALS = ["window", "document", "self", "process", "Buffer", "Office", "Excel", "CustomFunctions"];

function layerRules([layer, allowed]) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: "Imports run one way." }];
  if (layer !== "cli") patterns.push({ regex: "^node:", message: "Only the command line runs on Node." });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(HOST_FREE.includes(layer) ? HOST_GLOBALS : [])],
    },
  };
}

export default typescript.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  {
    files: ["src/taskpane/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  ...Object.entries(LAYERS).map(layerRules),
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
  { files: ["*.js", "tools/**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
