import { InputError } from "../../engine/errors";
import { type Pace, slicesOf } from "../bytes";
import { checkIsTableText } from "../format";
import { SAMPLE_ROWS } from "../../cells/layout";
import type { Row, RowSource } from "../rows";
import type { FileSettings, FileSource } from "../source";
import { decoderFor, FALLBACK_ENCODING, isUtf8, markedEncoding } from "./encoding";
import { findSeparator } from "./separator";
import { NO_SEPARATOR, split } from "./split";

const LONGEST_RECORD = 1 << 20;
const SNIFFED_LINES = 200;
/** The survey's part of the whole read. */
const SURVEY_SHARE = 0.05;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;

const place = (line: number, column?: number): string =>
  column === undefined ? `line ${line}` : `line ${line}, column ${column + 1}`;

function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The file as runs of whole lines that each end in `\n`. Some programs end lines in `\r\r\n`, and files in Ctrl-Z. */
async function* linesOf(source: FileSource, encoding: string, pace: Pace): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  const evened = (text: string): string => (text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text);
  let rest = "";
  let done = 0;
  for await (const slice of slicesOf(source.stream())) {
    const text = rest + decoder.decode(slice);
    // The last returns may belong to a line feed in the next slice.
    const end = Math.max(text.lastIndexOf("\n"), text.slice(0, -2).search(/\r[^\r\n][^\r]*$/)) + 1;
    rest = text.slice(end);
    if (rest.length > LONGEST_RECORD) throw new InputError("A line is too long for a table. Save the file as CSV.");
    if (end > 0) yield evened(text.slice(0, end));
    await pace((done += slice.length) / source.size);
  }
  rest = (rest + decoder.decode()).replace("\x1a", "");
  if (rest !== "") yield evened(`${rest}\n`);
}

async function* rowsOf(lines: AsyncIterable<string>, separator: string): AsyncGenerator<Row[]> {
  const badQuote = (): InputError =>
    new InputError(`${place(line)}: a quotation mark is not closed, or is out of place. Mend it, or remove it.`);
  let line = 1;
  let open = "";
  for await (const text of lines) {
    const isFirst = line === 1 && open === "";
    const { records, rest, misquoted } = split(isFirst ? text.replace(SEPARATOR_LINE, "\n") : open + text, separator);
    const mayWrap = open !== "" || text.includes('"');
    yield records.map((fields, k) => {
      if (k === misquoted) throw badQuote();
      const row = { line, cells: fields.length === 1 && fields[0].trim() === "" ? [] : fields };
      line += mayWrap ? 1 + countOf(fields.join(""), "\n") : 1;
      return row;
    });
    open = rest;
    if (open.length > LONGEST_RECORD) break;
  }
  if (open !== "") throw badQuote();
}

/** Surveys a CSV or TSV file. Its rows are then read as a stream, into a table whose size is known. */
export async function openText(
  source: FileSource,
  head: Uint8Array,
  settings: FileSettings,
  pace: Pace,
): Promise<RowSource> {
  if (settings.separator !== undefined && !/^[^"\r\n\d]$/.test(settings.separator)) {
    throw new InputError("The separator must be one character, such as a semicolon.");
  }
  const known = markedEncoding(head) ?? settings.encoding ?? ((await isUtf8(source, pace)) ? "utf-8" : null);
  const encoding = known ?? FALLBACK_ENCODING;
  const notes = known ? [] : ["The file is not in Unicode, so its letters were read as Western European."];
  checkIsTableText(decoderFor(encoding).decode(head));

  let capacity = 0;
  let top = "";
  for await (const text of linesOf(source, encoding, (share) => pace(share * SURVEY_SHARE))) {
    if (capacity < SNIFFED_LINES && top.length < LONGEST_RECORD / 4) top += text;
    capacity += countOf(text, "\n");
  }
  top = `${top.split("\n", SNIFFED_LINES).join("\n")}\n`;
  const separator = settings.separator ?? SEPARATOR_LINE.exec(top)?.[1] ?? findSeparator(top);
  if (separator === NO_SEPARATOR && /\d[, ]\d/.test(top)) {
    notes.push("Each line was read as one number. If it holds several, name the separator.");
  }

  const rows = (paced: Pace): AsyncGenerator<Row[]> => rowsOf(linesOf(source, encoding, paced), separator);
  let sample: Row[] = [];
  for await (const batch of rows(() => pace(0))) {
    sample = sample.concat(batch);
    if (sample.length >= SAMPLE_ROWS) break;
  }
  const batches = (): AsyncGenerator<Row[]> => rows((share) => pace(SURVEY_SHARE + share * (1 - SURVEY_SHARE)));
  return { sample, capacity, separator, sheets: [], sheet: null, notes, batches, place };
}
