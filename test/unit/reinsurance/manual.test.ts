import { readFileSync } from "node:fs";
import { join } from "node:path";
import { call } from "../../support/formulas";

const cellsOf = (table) =>
  table
    .split("\n")
    .filter((line) => !/^[|-]+$/.test(line))
    .map((line) =>
      line
        .split("|")
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );

/** A formula is JavaScript, but for its arrays and its omitted arguments. */
function calculate(formula, ranges) {
  const script = formula
    .replace(/\{(.*?)\}/g, (_, cells) => `[[${cells.replaceAll(";", "],[")}]]`)
    .replace(/, (?=,)/g, ", null")
    .replace(/([A-Z]+)\(/g, 'call("$1", ');
  return new Function("call", ...Object.keys(ranges), `return ${script}`)(call, ...Object.values(ranges));
}

/** A result as the page prints it, to as many decimals as the page's cell has. */
const rounded = (cell, printed = "") =>
  typeof cell === "number" ? cell.toFixed(printed.split(".")[1]?.length ?? 0).replace(/^-(?=[0.]+$)/, "") : cell;

test.each([
  ["reinsurance", ["CEDEDLOSS", "REINSALLOC", "NETALLOC", "REINSCHECK", "PAYOFFALLOC", "NORMALXOL"]],
  ["pricing", ["CALIBRATERETURN", "SPECTRALPRICE", "PRICEBOUNDS"]],
])("docs/%s.md prints what its formulas give", (page, functions) => {
  const blocks = readFileSync(join(__dirname, `../../../docs/${page}.md`), "utf8")
    .trim()
    .split("\n\n");
  const ranges = {};
  const shown = [];
  blocks.forEach((block, k) => {
    const [, name] = /`(\w+)`:$/.exec(block) ?? [];
    if (name) ranges[name] = cellsOf(blocks[k + 1]);
    const [, formula] = /^```\n=(.*)\n```$/.exec(block) ?? [];
    if (!formula) return;
    const printed = cellsOf(blocks[k + 1]).filter((row) => row.some(Boolean));
    expect(calculate(formula, ranges).map((row, i) => row.map((cell, j) => rounded(cell, printed[i]?.[j])))).toEqual(
      printed,
    );
    shown.push(formula.split("(")[0]);
  });
  expect(shown).toEqual(functions);
});
