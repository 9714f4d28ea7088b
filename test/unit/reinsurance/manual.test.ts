import { readFileSync } from "node:fs";
import { join } from "node:path";
import { call, expectClose, sum } from "../../support/formulas";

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

const blocksOf = (page) =>
  readFileSync(join(__dirname, `../../../docs/${page}.md`), "utf8")
    .trim()
    .split("\n\n");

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
  ["programmes", ["TREATYLOSS", "TREATYSTATS", "TREATYALLOC", "TREATYCOMPARE"]],
  ["pricing", ["CALIBRATERETURN", "SPECTRALPRICE", "PRICEBOUNDS"]],
])("docs/%s.md prints what its formulas give", (page, functions) => {
  const blocks = blocksOf(page);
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

test("the year that docs/programmes.md works by hand is the year that TREATYLOSS gives", () => {
  const blocks = blocksOf("programmes");
  const tableFrom = (start) => cellsOf(blocks.find((block) => block.startsWith(`| ${start} |`)));
  const figures = (start) =>
    tableFrom(start)
      .slice(1)
      .map((row) => row.slice(1).map(Number));
  const [annual, events, treaties] = ["Motor", "Year", "Name"].map(tableFrom);
  // Year 3 with its first few occurrences, under the first few treaties.
  const upTo = (occurrences, count, ...show) =>
    call("TREATYLOSS", annual, events.slice(0, 2 + occurrences), treaties.slice(0, 1 + count), ...show)[3];
  const less = (after, before) => after.map((amount, k) => amount - (before?.[k] ?? 0));

  const steps = [1, 2, 3].map((k) => {
    const gross = sum(less(upTo(k, 3, "gross"), upTo(k - 1, 3, "gross")));
    const [quota, ...layers] = less(...[k, k - 1].map((count) => upTo(count, 3, "recoveries", null, "bytreaty")));
    return [gross, quota, gross - quota, ...layers];
  });
  expectClose(steps, figures("Occurrence"));
  const recoveries = [1, 2, 3].map((count) => upTo(3, count, "recoveries"));
  const byTreaty = recoveries.map((amounts, k) => less(amounts, recoveries[k - 1]));
  expectClose([upTo(3, 3, "gross"), ...byTreaty, upTo(3, 3, "reinstatements"), upTo(3, 3)], figures("Year 3"));
});
