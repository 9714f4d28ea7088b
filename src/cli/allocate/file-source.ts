import { createReadStream } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { InputError } from "../../engine/errors";
import type { FileSource } from "../../files/source";

const READ_BYTES = 1 << 20;

/** A pipe can be read only once, so its bytes are held in memory. */
async function held(name: string, pipe: Readable): Promise<FileSource> {
  const blob = new Blob([new Uint8Array(await buffer(pipe))]);
  return { name, size: blob.size, stream: () => blob.stream() };
}

/** The file at `path`, or standard input for `-`. */
export async function sourceAt(path: string): Promise<FileSource> {
  if (path === "-" || path === "/dev/stdin") return held(path, process.stdin);
  const status = await access(path, constants.R_OK)
    .then(() => stat(path))
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw new InputError(
        code === "ENOENT" ? "There is no such file. Check the path." : `It cannot be read (${code}).`,
      );
    });
  if (status.isDirectory()) throw new InputError("This is a folder. Name a CSV, TSV or .xlsx file.");
  if (!status.isFile()) return held(path, createReadStream(path));
  const stream = (): ReadableStream<Uint8Array> => {
    const chunks = createReadStream(path, { highWaterMark: READ_BYTES })[Symbol.asyncIterator]() as AsyncIterator<
      Uint8Array,
      undefined
    >;
    // Readable.toWeb can throw outside any promise when a read is cancelled early.
    return new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: async () => void (await chunks.return?.()),
    });
  };
  return { name: path, size: status.size, stream };
}
