import { strToU8, zipSync } from "fflate";
import { unpack } from "../../src/cells/block";
import { asScenarios } from "../../src/cli/allocate/scenario-arguments";
import { inFlags } from "../../src/cli/allocate/wording";
import { InputError } from "../../src/engine/errors";
import { openTable } from "../../src/files/open-table";
import { readLosses } from "../../src/files/shapes/read-losses";
import { copyOf } from "../../src/files/table-copy";

/** A file in memory, handed over `chunk` bytes at a time. */
export function sourceOf(content, { name = "losses.csv", chunk = 1 << 16 } = {}) {
  const bytes = Uint8Array.from(Buffer.from(content));
  const stream = () => {
    let at = 0;
    return new ReadableStream({
      pull: (controller) =>
        at < bytes.length ? controller.enqueue(bytes.slice(at, (at += chunk))) : controller.close(),
    });
  };
  return { name, size: bytes.length, stream };
}

/** Every column of a file, as the pane would copy it to a sheet. */
export async function readTableFile(source, options?) {
  const table = await openTable(source, options);
  return { ...(await copyOf(table)), sheet: table.rows.sheet, sheets: table.rows.sheets };
}

export const read = (content, options?) => readTableFile(sourceOf(content), options);

export const cellsOf = async (content, options?) => unpack((await read(content, options)).block);

export async function failure(reading) {
  const error = await reading.then(
    ({ block }) => new Error(`read ${JSON.stringify(unpack(block))} where an error was due`),
    (thrown) => thrown,
  );
  if (!(error instanceof InputError)) throw error;
  return error;
}

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const links = (list) =>
  `<Relationships>${list.map(([type, target], k) => `<Relationship Id="r${k}" Type="${TYPES}/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** A cell's XML: a number, an inline string, or whatever is given if it starts with `<`. */
function cellXml(cell) {
  if (cell === null) return "<c/>";
  if (typeof cell === "number") return `<c><v>${cell}</v></c>`;
  return cell.startsWith("<") ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
}

/** A workbook's parts. Each sheet is rows of cells, or the XML of its rows. */
export function workbookParts(sheets, { hidden = [], settings = "", strings = "", styles = "" } = {}) {
  const names = Object.keys(sheets);
  const listed = names.map((name, k) => {
    return `<sheet name="${name}" r:id="r${k}"${hidden.includes(name) ? ' state="hidden"' : ""}/>`;
  });
  const rowsXml = (rows) =>
    typeof rows === "string" ? rows : rows.map((row) => `<row>${row.map(cellXml).join("")}</row>`).join("");
  return {
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook>${settings}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": links([
      ...names.map((_, k) => ["worksheet", `/xl/worksheets/s${k}.xml`]),
      ["sharedStrings", "sharedStrings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/s${k}.xml`,
        `<worksheet><sheetData>${rowsXml(sheets[name])}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export function zip(parts, level = 6) {
  const files = Object.entries(parts).map(([path, text]) => [path, strToU8(text)]);
  return zipSync(Object.fromEntries(files), { level, mtime: new Date(2020, 0) });
}

export const workbook = (sheets, options?) => zip(workbookParts(sheets, options));

/** A file as `comeasure allocate` reads it: its units' names, a row for each scenario, and what was said about it. */
export async function scenariosOf(content, settings = {}) {
  const options = { mostCells: 1e8, ...settings };
  const { range, total, probs, notes } = asScenarios(
    await readLosses(await openTable(sourceOf(content), options)),
    options,
  );
  const [names, ...rows] = unpack(range);
  const column = (block) => block && unpack(block).flat().slice(1);
  return { names, rows, total: column(total), probs: column(probs), said: notes.join("\n") };
}

/** The refusal of a file, in the words of the command line, with the replies that the pane would offer. */
export async function refusalOf(content, settings = {}) {
  const error = await scenariosOf(content, settings).then(
    ({ names, rows }) => new Error(`read ${rows.length} rows of ${names} where a refusal was due`),
    (thrown) => thrown,
  );
  if (!(error instanceof InputError)) throw error;
  return { message: inFlags(error.fault), replies: error.replies ?? [] };
}

/** Lines of text, each given as text or as its fields. */
export const linesOf = (...lines) => `${lines.join("\n")}\n`;
