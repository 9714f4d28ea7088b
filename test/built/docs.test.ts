import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { OPTIONS } from "../../src/cells/option-table";
import { loadBuiltFunctions } from "../support/built-functions";
import { LOSSES } from "../../src/formulas/example-data";
import { referencePage } from "../../tools/docs/reference";

const at = (...parts) => path.resolve(__dirname, "../..", ...parts);
const read = (file) => readFileSync(at(file), "utf8");
const pages = [
  "README.md",
  ...readdirSync(at("docs"))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

test("the reference is what the functions say and do; if a change was meant, run npm run docs", async () => {
  const comeasureWorkbook = {
    resolve: async () => ({ sheet: "Data", row: 0, column: 0, rows: LOSSES.cells.length, columns: 3 }),
    readSlices: () => [LOSSES.cells],
  };
  const built = loadBuiltFunctions({ crypto, TextEncoder }, { comeasureWorkbook }).functions;
  const page = await referencePage((name, args) => built[name](...args, {}));
  if (process.env.npm_lifecycle_event === "docs") writeFileSync(at("docs/reference.md"), page);
  expect(read("docs/reference.md")).toBe(page);
});

test.each(Object.keys(OPTIONS))(
  "the option %s has a row of the reference, with a sentence and its functions",
  (word) => {
    const [, , help, functions] = read("docs/reference.md")
      .split("## Options")[1]
      .split("\n")
      .find((row) => row.startsWith(`| \`${word}\` |`))
      .split("|");
    expect(help.trim()).toMatch(/^[A-Z]\S*(?: \S+){2,}\.$/);
    const named = functions.trim() === "All" ? [] : functions.trim().split(", ");
    expect(named.filter((name) => !read("docs/reference.md").includes(`\n### ${name}\n`))).toEqual([]);
  },
);

test("the README lists every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test.each(pages)("every link in %s leads somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d _-]/gu, "")
        .replaceAll(" ", "-"),
    );
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !existsSync(at(file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
