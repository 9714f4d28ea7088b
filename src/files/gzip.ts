import { InputError } from "../engine/errors";
import { slicesOf } from "./bytes";
import type { FileSource } from "./source";

const FED_BYTES = 1 << 14;

/** A gzip file as the file inside it, whose size is a guess from what has been unpacked so far. */
export function gunzipped(source: FileSource): FileSource {
  let ratio = 4;
  function stream(): ReadableStream<Uint8Array> {
    const { readable, writable } = new DecompressionStream("gzip");
    const [reader, writer, packed] = [readable.getReader(), writable.getWriter(), slicesOf(source.stream(), FED_BYTES)];
    let [fed, unpacked] = [0, 0];
    let feeding: Promise<void> | null = null;
    let isFed = false;
    async function feed(): Promise<void> {
      const next = await packed.next();
      isFed = next.done === true;
      fed += next.done ? 0 : next.value.length;
      // A fault in the data comes out of the reader too.
      await (next.done ? writer.close() : writer.write(next.value.slice())).catch(() => (isFed = true));
      feeding = null;
    }
    // Node's inflater throws outside any promise if it is cancelled, so it is fed only on demand and then left alone.
    return new ReadableStream({
      async pull(controller) {
        const reading = reader.read().catch(() => {
          throw new InputError("The compressed file is damaged or incomplete. Copy it again, or compress it again.");
        });
        let next: Awaited<typeof reading> | void = undefined;
        while (!next) next = await (isFed ? reading : Promise.race([reading, (feeding ??= feed())]));
        if (next.done) return controller.close();
        ratio = (unpacked += next.value.length) / fed;
        controller.enqueue(next.value);
      },
      cancel: async () => void (await packed.return(undefined)),
    });
  }
  return {
    name: source.name.replace(/\.gz$/i, ""),
    get size() {
      return source.size * ratio;
    },
    stream,
  };
}
