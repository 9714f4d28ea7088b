import { InputError } from "../../engine/errors";
import { type Pace, slicesOf } from "../bytes";
import type { FileSource } from "../source";

export interface Decoder {
  /** With no bytes, it gives what is left at the end of the file. */
  decode(bytes?: Uint8Array): string;
}

/** What Excel's "CSV" means in western Europe and the Americas. */
export const FALLBACK_ENCODING = "windows-1252";

/** The Unicode encoding shown by a byte-order mark, or by where the zero bytes fall. Null if neither tells. */
export function markedEncoding(head: Uint8Array): string | null {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new InputError("This text is in UTF-32. Save it as CSV UTF-8.");
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > head.length / 4) return "utf-16le";
  return zerosAt(0) > head.length / 4 ? "utf-16be" : null;
}

export function decoderFor(encoding: string): Decoder {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(`"${encoding}" is not a known encoding. Try utf-8, windows-1250 or shift_jis.`);
  }
  return { decode: (bytes) => (bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode()) };
}

export async function isUtf8(source: FileSource, pace: Pace): Promise<boolean> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  for await (const slice of slicesOf(source.stream())) {
    try {
      decoder.decode(slice, { stream: true });
    } catch {
      return false;
    }
    await pace(0);
  }
  return true;
}
