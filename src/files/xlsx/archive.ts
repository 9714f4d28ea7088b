import { InputError } from "../../engine/errors";
import { SLICE_BYTES, slicesOf } from "../bytes";

export function damaged(): InputError {
  return new InputError("The workbook is damaged or incomplete. Open it in Excel, and save it again.");
}

export interface Part {
  /** Unpacked, in bytes. */
  readonly size: number;
  slices(): AsyncGenerator<Uint8Array>;
}

const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_ZIP64 = 0xffffffff;
const GZIP_HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0];

/** Framed as gzip, a part is unpacked by the platform, a slice at a time, and its checksum is verified. */
function inflated(packed: Uint8Array<ArrayBuffer>, checksum: number, size: number): ReadableStream<Uint8Array> {
  const trailer = new DataView(new ArrayBuffer(8));
  trailer.setUint32(0, checksum, true);
  trailer.setUint32(4, size, true);
  const pieces = [Uint8Array.from(GZIP_HEADER)];
  for (let at = 0; at < packed.length; at += SLICE_BYTES) pieces.push(packed.subarray(at, at + SLICE_BYTES));
  pieces.push(new Uint8Array(trailer.buffer));
  return new ReadableStream<BufferSource>({
    pull: (controller) => (pieces.length > 0 ? controller.enqueue(pieces.shift()) : controller.close()),
  }).pipeThrough(new DecompressionStream("gzip"));
}

function readDirectory(bytes: Uint8Array<ArrayBuffer>): Map<string, Part> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  const long = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== END_OF_DIRECTORY) end--;

  const parts = new Map<string, Part>();
  let at = word(end - 20) === ZIP64_LOCATOR ? long(long(end - 12) + 48) : word(end + 16);
  while (word(at) === DIRECTORY_ENTRY) {
    const [isStored, checksum] = [short(at + 10) === 0, word(at + 16)];
    const nameEnd = at + 46 + short(at + 28);
    const extraEnd = nameEnd + short(at + 30);
    let zip64 = nameEnd;
    while (zip64 < extraEnd && short(zip64) !== 1) zip64 += 4 + short(zip64 + 2);
    let wide = 0;
    const [size, packedSize, header] = [word(at + 24), word(at + 20), word(at + 42)].map((value) =>
      value === IN_ZIP64 ? long(zip64 + 4 + 8 * wide++) : value,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    const packed = bytes.subarray(start, start + packedSize);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    parts.set(name.replaceAll("\\", "/").toLowerCase(), {
      size,
      async *slices() {
        try {
          yield* slicesOf(isStored ? new Blob([packed]).stream() : inflated(packed, checksum, size));
        } catch {
          throw damaged();
        }
      },
    });
    at = extraEnd + short(at + 32);
  }
  return parts;
}

/** A zip file's parts, by their paths in lower case (PKWARE's APPNOTE, 4.3). */
export function openArchive(bytes: Uint8Array<ArrayBuffer>): ReadonlyMap<string, Part> {
  try {
    return readDirectory(bytes);
  } catch (error) {
    if ((error as Error).name === "RangeError") throw damaged();
    throw error;
  }
}
