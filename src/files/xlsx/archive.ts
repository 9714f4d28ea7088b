import { InputError } from "../../engine/errors";

export function damaged(): InputError {
  return new InputError("The workbook is damaged or incomplete. Open it in Excel, and save it again.");
}

export interface ZipPart {
  /** Unpacked, in bytes. */
  readonly size: number;
  /** Unpacks the part, and hands it to `take` a piece at a time. It stops with whatever `take` throws. */
  read(take: (bytes: Uint8Array) => Promise<void>): Promise<void>;
}

/** Node's own inflater throws outside any promise when a read is given up early, so the library's is used. */
const SETTINGS = {
  useWebWorkers: false,
  useCompressionStream: false,
  checkCrc32: true,
  strictness: "tolerant",
} as const;

/** A zip file's parts, by their paths in lower case. */
export async function openArchive(bytes: Uint8Array): Promise<ReadonlyMap<string, ZipPart>> {
  const { ZipReader, Uint8ArrayReader } = await import("@zip.js/zip.js/index-native.js");
  const entries = await new ZipReader(new Uint8ArrayReader(bytes), SETTINGS)
    .getEntries()
    .catch(() => Promise.reject(damaged()));
  const parts = new Map<string, ZipPart>();
  for (const entry of entries) {
    if (entry.directory) continue;
    const read: ZipPart["read"] = async (take) => {
      let taking = Promise.resolve();
      await entry
        .getData(new WritableStream<Uint8Array>({ write: (piece) => (taking = take(piece)) }))
        .catch(async () => {
          await taking;
          throw damaged();
        });
    };
    parts.set(entry.filename.replaceAll("\\", "/").toLowerCase(), { size: entry.uncompressedSize, read });
  }
  return parts;
}
