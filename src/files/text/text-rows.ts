import { InputError } from "../../engine/errors";
import { type Pace, SLICE_BYTES } from "../bytes";
import { checkIsTableText } from "../format";
import { type NumberRun, type PlainLines, type FileRow, type RowSource, Sampler } from "../rows";
import type { FileSettings, FileSource } from "../source";
import { PlainLineReader } from "./plain-lines";
import { findSeparator } from "./separator";
import { NO_SEPARATOR, split } from "./split";
import { countLines, endOfLine, LONGEST_RECORD, WholeLines } from "./whole-lines";

const SNIFFED_LINES = 200;
const SNIFFED_LETTERS = 1 << 14;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t ]*\n/i;

const place = (line: number, column?: number): string =>
  column === undefined ? `line ${line}` : `line ${line}, column ${column + 1}`;

/** Turns lines into rows, and keeps count of them. A quoted field may run on from one call to the next. */
class RecordReader {
  line = 1;
  open = "";

  constructor(private readonly separator: string) {}

  rows(text: string): FileRow[] {
    const isFirst = this.line === 1 && this.open === "";
    const mayWrap = this.open !== "" || text.includes('"');
    const { records, rest, misquoted } = split(
      isFirst ? text.replace(SEPARATOR_LINE, "\n") : this.open + text,
      this.separator,
    );
    const rows = records.map((fields, k) => {
      if (k === misquoted) throw this.badQuote();
      const row = { line: this.line, cells: fields.length === 1 && fields[0].trim() === "" ? [] : fields };
      this.line += mayWrap ? fields.join("").split("\n").length : 1;
      return row;
    });
    this.open = rest;
    if (rest.length > LONGEST_RECORD) throw this.badQuote();
    return rows;
  }

  badQuote(): InputError {
    return new InputError(
      `${place(this.line)}: a quotation mark is not closed, or is out of place. Mend it, or remove it.`,
    );
  }
}

/** The first lines that hold anything: many short ones, or enough long ones to reach past the header. */
async function topOf(lines: WholeLines, pace: Pace): Promise<string> {
  let [top, count, withDigits] = ["", 0, 0];
  for await (const run of lines.runs(pace)) {
    for (const line of (await lines.text(run, pace)).split("\n")) {
      if (count === SNIFFED_LINES || (top.length > SNIFFED_LETTERS && withDigits > 3)) return top;
      if (/^[\s,;]*$/.test(line)) continue;
      top += `${line}\n`;
      count++;
      if (/\d/.test(line)) withDigits++;
    }
  }
  return top;
}

/** Looks at the top of a CSV or TSV file. Its rows are then read as a stream. */
export async function openText(
  source: FileSource,
  head: Uint8Array,
  settings: FileSettings,
  pace: Pace,
): Promise<RowSource> {
  if (settings.separator !== undefined && !/^[^"\r\n\d]$/.test(settings.separator)) {
    throw new InputError("The separator must be one character, such as a semicolon.");
  }
  const idle: Pace = () => pace(0);
  const lines = new WholeLines(source, head, settings.encoding);
  checkIsTableText(lines.opening(head));
  const top = await topOf(lines, idle);
  const separator = settings.separator ?? SEPARATOR_LINE.exec(top)?.[1] ?? findSeparator(top || "\n");
  if (separator === NO_SEPARATOR && /\d[, ]\d/.test(top)) {
    lines.notes.push("Each line was read as one number. If it holds several, name the separator.");
  }

  let expected = 0;
  async function* batches(paced: Pace, plain?: PlainLines): AsyncGenerator<FileRow[] | NumberRun> {
    const records = new RecordReader(separator);
    const isOneByte = /^[\0\t ,;|~]$/.test(separator);
    const reader = plain && isOneByte && new PlainLineReader(separator.charCodeAt(0), plain.fields, SLICE_BYTES);
    // After a line that is not plain, ever more lines go to the general parser before the next try.
    let stride = 1;
    let shareBefore = 0;
    for await (const run of lines.runs(paced)) {
      expected = records.line === 1 ? countLines(run) / lines.share : records.line / shareBefore;
      shareBefore = lines.share;
      for (let at = 0; at < run.length;) {
        const { line, open } = records;
        const numbers = reader && open === "" && line > plain.afterLine && plain.numbers();
        const rows = reader && numbers ? reader.read(run, at, numbers) : 0;
        if (reader && rows > 0) {
          [at, stride, records.line] = [reader.end, rows > 8 ? 1 : stride, line + rows];
          yield { line, rows, values: reader.values };
          continue;
        }
        const end = endOfLine(run, at, plain && line <= plain.afterLine ? plain.afterLine - line + 1 : stride);
        yield records.rows(await lines.text(run.subarray(at, end), idle));
        [at, stride] = [end, Math.min(2 * stride, SLICE_BYTES)];
      }
    }
    if (records.open !== "") throw records.badQuote();
  }

  const sampler = new Sampler();
  for await (const batch of batches(idle)) if (sampler.add(batch as FileRow[])) break;
  return {
    sample: sampler.rows,
    separator,
    sheets: [],
    sheet: null,
    notes: lines.notes,
    expectedRows: () => Math.ceil(expected || 0),
    mostRows: () => lines.count(idle),
    batches: (plain) => batches(pace, plain),
    place,
  };
}
