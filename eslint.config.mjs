import { readdirSync } from "node:fs";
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
/** Within these, a folder may import only the folders in the steps before its own. */
const STEPS = {
  engine: [
    "numerics",
    "scenarios",
    "measures",
    "analysis",
    "pricing reinsurance events",
    "programmes movement stress mix joint",
  ],
  taskpane: [
    "parts",
    "work",
    "calls",
    "book",
    "sheets",
    "controls",
    "treaties",
    "reports",
    "intake",
    "board",
    "wizards",
    "shell",
  ],
};
const HOST_FREE = ["engine", "cells", "formulas", "files", "library"];
const HOST_GLOBALS = ["window", "document", "self", "process", "Buffer", "Office", "Excel", "CustomFunctions"];

const foldersIn = (folder) =>
  readdirSync(new URL(`src/${folder}`, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** The rules for `folder`, which is in `layer`. `barredWithin` lists patterns that it may not import there. */
function importRules(layer, folder = layer, barredWithin = []) {
  const barred = Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: "Imports run one way." },
    ...barredWithin,
  ];
  if (!["cli", "library"].includes(layer)) patterns.push({ regex: "^node:", message: "This code runs in a browser." });
  if (["taskpane", "playground"].includes(layer)) {
    patterns.push({
      regex: "formulas/(evaluate|functions)$",
      allowTypeImports: true,
      message: "Call the running functions, through the Calculator.",
    });
  }
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", ...(HOST_FREE.includes(layer) ? HOST_GLOBALS : [])],
    },
  };
}

function stepRules([layer, steps]) {
  const folders = foldersIn(layer);
  return folders.flatMap((folder) => {
    const step = steps.findIndex((names) => names.split(" ").includes(folder));
    const earlier = steps.slice(0, Math.max(step, 0)).join(" ").split(" ");
    const later = folders.filter((other) => other !== folder && !earlier.includes(other));
    const bar = (names, message) => (names.length ? [{ regex: `^(\\.\\.?/)+(${names.join("|")})/`, message }] : []);
    const order = bar(later, `Imports run one way within ${layer}.`);
    const wizards = folder === "wizards" ? foldersIn(`${layer}/wizards`) : [];
    const apart = (wizard) =>
      bar(
        wizards.filter((other) => other !== wizard && !folders.includes(other)).map((other) => `(wizards/)?${other}`),
        "No wizard imports another.",
      );
    return [
      importRules(layer, `${layer}/${folder}`, order),
      ...wizards.map((wizard) => importRules(layer, `${layer}/wizards/${wizard}`, [...order, ...apart(wizard)])),
    ];
  });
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
  ...Object.keys(LAYERS).map((layer) => importRules(layer)),
  ...Object.entries(STEPS).flatMap(stepRules),
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.jest } } },
  { files: ["*.js", "tools/**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
