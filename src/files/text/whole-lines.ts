import { InputError } from "../../engine/errors";
import { joinedBytes, type Pace, slicesOf } from "../bytes";
import type { FileSource } from "../source";
import { decoderFor, FALLBACK_ENCODING, isUtf8, markedEncoding } from "./encoding";

export const LONGEST_RECORD = 1 << 20;
const [LF, CR, CONTROL_Z] = [10, 13, 26];

/** Just past the last line end. The last returns may belong to a line feed in the next slice. */
function endOfLines(bytes: Uint8Array): number {
  const end = bytes.lastIndexOf(LF) + 1;
  if (end > 0) return end;
  let last = bytes.length - 1;
  while (bytes[last] === CR) last--;
  return last < 0 ? 0 : bytes.lastIndexOf(CR, last) + 1;
}

/** A text file as runs of whole lines, in bytes whose digits, marks and line ends are those of ASCII. */
export class WholeLines {
  readonly notes: string[] = [];
  /** The share of the file that the current pass has handed over. */
  share = 0;
  /** The encoding that the file declares, or the user does. */
  private readonly named: string | undefined;
  /** That of the bytes handed over. It is left open while they are all ASCII, since finding it takes a pass. */
  private encoding: string | undefined;

  constructor(
    private readonly source: FileSource,
    head: Uint8Array,
    given: string | undefined,
  ) {
    this.named = markedEncoding(head) ?? given;
    this.encoding = this.named && "utf-8";
  }

  /** Some programs end a file in Ctrl-Z. */
  async *runs(pace: Pace): AsyncGenerator<Uint8Array> {
    const decoder = this.named === undefined || this.named === "utf-8" ? null : decoderFor(this.named);
    const recoded = (slice?: Uint8Array): Uint8Array =>
      decoder ? new TextEncoder().encode(decoder.decode(slice)) : (slice ?? new Uint8Array());
    let rest: Uint8Array = new Uint8Array();
    let done = 0;
    for await (const slice of slicesOf(this.source.stream())) {
      const bytes = joinedBytes([rest, recoded(slice)]);
      const end = endOfLines(bytes);
      rest = bytes.subarray(end);
      if (rest.length > LONGEST_RECORD) throw new InputError("A line is too long for a table. Save the file as CSV.");
      this.share = Math.min(1, (done += slice.length) / this.source.size);
      if (end > 0) yield bytes.subarray(0, end);
      await pace(this.share);
    }
    rest = joinedBytes([rest, recoded()]).filter((byte) => byte !== CONTROL_Z);
    if (rest.length > 0) yield joinedBytes([rest, Uint8Array.of(LF)]);
  }

  /** The lines as text, each ending in `\n`. Some programs end them in `\r\r\n`. */
  async text(lines: Uint8Array, pace: Pace): Promise<string> {
    if (this.encoding === undefined && lines.some((byte) => byte > 127)) {
      this.encoding = (await isUtf8(this.source, pace)) ? "utf-8" : FALLBACK_ENCODING;
      if (this.encoding === FALLBACK_ENCODING)
        this.notes.push("The file is not in Unicode, so its letters were read as Western European.");
    }
    const text = decoderFor(this.encoding ?? "utf-8").decode(lines);
    return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
  }

  /** The start of the file, to tell whether it is a table at all. */
  opening(head: Uint8Array): string {
    return decoderFor(this.named ?? "utf-8").decode(head);
  }

  async count(pace: Pace): Promise<number> {
    let count = 0;
    for await (const run of this.runs(pace)) count += countLines(run);
    return count;
  }
}

/** Just past the `count`th line feed from `from` on, or the end. */
export function endOfLine(bytes: Uint8Array, from: number, count: number): number {
  let end = from;
  for (let left = count; left > 0 && end < bytes.length; left--) end = bytes.indexOf(LF, end) + 1 || bytes.length;
  return end;
}

export function countLines(run: Uint8Array): number {
  const end = run[run.length - 1];
  let count = 0;
  for (let at = run.indexOf(end); at >= 0; at = run.indexOf(end, at + 1)) count++;
  return count;
}
