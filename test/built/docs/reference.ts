// Writes docs/reference.md from the built functions' metadata and the catalogue, running every example on the way.
import { domainOf } from "../../../src/engine/measures/parameters";
import { CATALOGUE } from "../../../src/engine/measures/catalogue";
import { DISTORTIONS } from "../../../src/engine/measures/distortions";
import { EXAMPLES, LOSSES, Named, TREATIES } from "./examples";

const line = (cells) => `| ${cells.join(" | ")} |`;
const table = ([head, ...rows]) => [line(head), `|${"---|".repeat(head.length)}`, ...rows.map(line)].join("\n");

function shownCell(cell) {
  if (typeof cell !== "number") return cell;
  return Math.abs(cell) < 5e-5 ? "0" : String(Number(cell.toFixed(4)));
}

/** A result as it spills: under its own header if it has one, and else under an empty one. */
function spilled(grid) {
  const cells = grid.map((row) => row.map(shownCell));
  const hasHeader = grid.length > 1 && grid[0].every((cell) => typeof cell === "string") && grid[0][0] !== "Status";
  return table(hasHeader ? cells : [cells[0].map(() => ""), ...cells]);
}

function typed(argument) {
  if (argument instanceof Named) return argument.name;
  if (Array.isArray(argument)) return `{${argument.map((row) => row.map(typed).join(", ")).join("; ")}}`;
  return argument === null ? "" : JSON.stringify(argument);
}

const cellsOf = (argument) => (argument instanceof Named ? argument.cells : argument);

async function functionEntry({ name, description, parameters }, call) {
  const [result, ...args] = EXAMPLES[name];
  const isNeeded = ({ optional, description: text }) => !optional || text.startsWith("Required.");
  return [
    `### ${name}`,
    `\`${name}(${parameters.map((parameter) => (isNeeded(parameter) ? parameter.name : `[${parameter.name}]`)).join(", ")})\``,
    description,
    table([
      ["Argument", "Meaning"],
      ...parameters.map((parameter) => [`\`${parameter.name}\``, parameter.description]),
    ]),
    `**Result.** ${result}`,
    `\`\`\`\n=${name}(${args.map(typed).join(", ")})\n\`\`\``,
    spilled(await call(name, args.map(cellsOf))),
  ];
}

async function measureRow(
  { name, aliases = [], title, summary, formula, source, parameters, tabular, example, marginal },
  call,
) {
  const param = parameters.length === 0 ? null : example.flat().length === 1 ? example[0][0] : example;
  const [allocation] = await call("RISKALLOC", [LOSSES.cells, null, name, param]);
  return [
    [name, ...aliases].map((word) => `\`${word}\``).join(", "),
    `**${title}.** ${summary}${marginal ? "" : " Not marginal."}${source ? ` (${source})` : ""}`,
    (tabular ? "a table of " : "") + parameters.map(domainOf).join(", "),
    formula,
    param === null ? "" : `\`${typed(param)}\``,
    allocation.map((amount) => amount.toFixed(2)).join(", "),
  ];
}

async function measureTable(definitions, formulaHeading, call) {
  const rows = await Promise.all(definitions.map((definition) => measureRow(definition, call)));
  return table([["Name", "What it is", "Parameters", formulaHeading, "Example `param`", "A, B, C"], ...rows]);
}

/** `call(name, args)` computes a worksheet function, and `functions` is the list in functions.json. */
export async function referencePage(functions, call) {
  const inOrder = Object.keys(EXAMPLES).map((name) => functions.find((entry) => entry.name === name));
  const parts = [
    "<!-- Generated from the catalogue, the declarations and test/docs/examples.ts. Run `npm run docs` to renew it. -->",
    "# Function reference",
    "[Conventions](conventions.md) covers what all functions share: ranges, levels, options, ties and errors. " +
      "[Choosing a measure](measures.md) says which to use.",
    inOrder.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(" · "),
    "The examples use two named ranges. `Losses` is the ten equally likely scenarios of Mildenhall and Major's InsCo:",
    table(LOSSES.cells),
    "`Treaties` is:",
    table(TREATIES.cells),
    "## Distortions",
    "A distortion g raises the chance s of a worse loss. The last column is `=RISKALLOC(Losses, , name, param)`.",
    await measureTable(DISTORTIONS, "g(s)", call),
    "## Other measures",
    "Y is the total, and μ its mean.",
    await measureTable(
      CATALOGUE.filter((definition) => !DISTORTIONS.includes(definition)),
      "Measure",
      call,
    ),
    "## Functions",
    ...(await Promise.all(inOrder.map((entry) => functionEntry(entry, call)))).flat(),
  ];
  return `${parts.join("\n\n")}\n`;
}
