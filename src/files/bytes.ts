import { InputError } from "../engine/errors";
import type { FileSource, ReadOptions } from "./source";

/** Small enough that the work on one slice goes unnoticed by the page. */
export const SLICE_BYTES = 1 << 16;
const BUSY_MILLISECONDS = 30;

/** Reports the share done, lets the page breathe, and throws if the read was cancelled. */
export type Pace = (share: number) => Promise<void>;

export function pacer({ signal, onProgress }: ReadOptions): Pace {
  let rested = Date.now();
  let reported = 0;
  return async (share) => {
    if (share >= reported + 0.005 || (share === 1 && reported < 1)) {
      reported = Math.min(1, share);
      onProgress?.(reported);
    }
    if (Date.now() - rested > BUSY_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve));
      rested = Date.now();
    }
    signal?.throwIfAborted();
  };
}

export async function* slicesOf(stream: ReadableStream<Uint8Array>, most = SLICE_BYTES): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      for (let at = 0; at < next.value.length; at += most) yield next.value.subarray(at, at + most);
    }
  } finally {
    // A stream that failed has already thrown its error from read.
    await reader.cancel().catch(() => undefined);
  }
}

export async function firstBytes(source: FileSource, count: number): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = new Uint8Array(count);
  let length = 0;
  for await (const slice of slicesOf(source.stream())) {
    const part = slice.subarray(0, count - length);
    bytes.set(part, length);
    length += part.length;
    if (length === count) break;
  }
  return bytes.subarray(0, length);
}

const LARGEST_HELD = 2 ** 30;

/** The whole of a file whose format cannot be read as a stream. */
export async function allBytes(source: FileSource, pace: Pace): Promise<Uint8Array<ArrayBuffer>> {
  const slices: Uint8Array[] = [];
  let length = 0;
  for await (const slice of slicesOf(source.stream())) {
    length += slice.length;
    if (Math.max(length, source.size) > LARGEST_HELD)
      throw new InputError("It is past the limit of 1 GB. Save it as CSV.");
    slices.push(slice);
    await pace(0);
  }
  return joinedBytes(slices);
}

export function joinedBytes(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    bytes.set(piece, at);
    at += piece.length;
  }
  return bytes;
}
