import { BlobWriter, TextReader, TextWriter, Uint8ArrayReader, Uint8ArrayWriter } from "@zip.js/zip.js/index-native.js";
import { ZipReader, ZipWriter } from "@zip.js/zip.js/index-native.js";

// What the library has no setting for: our own data, hidden names, and whether Excel recalculates on opening.

export const PIXELS_PER_CHARACTER = 7;
export const POINTS_PER_PIXEL = 0.75;

const BOOK_PART = "xl/workbook.xml";
const PROPERTY = "Comeasure";
/** Excel cuts a longer property short when it saves. */
const LONGEST_PROPERTY = 255;
/** That of Excel 2021 and 365. With an older one, Excel recalculates at once, and our cells lose their values. */
const CALCULATION_ENGINE = 191_029;
const IN_THIS_THREAD = { useWebWorkers: false };

/** The pane's memory and the charts, as properties of the document. They are encoded, so that XML changes nothing. */
export function asProperties(data: object): Record<string, string> {
  const parts = encodeURIComponent(JSON.stringify(data)).match(new RegExp(`.{1,${LONGEST_PROPERTY}}`, "g")) ?? [];
  return Object.fromEntries(parts.map((part, k) => [`${PROPERTY} ${k + 1}`, part]));
}

/** Null if they are there but damaged. */
export function fromProperties(properties: Record<string, unknown> = {}): object | null {
  const parts: string[] = [];
  for (let k = 1; `${PROPERTY} ${k}` in properties; k++) parts.push(String(properties[`${PROPERTY} ${k}`]));
  try {
    return JSON.parse(decodeURIComponent(parts.join("") || "{}")) as object;
  } catch {
    return null;
  }
}

export async function finishFile(file: Uint8Array, hiddenNames: ReadonlySet<string>): Promise<Blob> {
  const type = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  const writer = new ZipWriter(new BlobWriter(type), { ...IN_THIS_THREAD, zip64: false, dataDescriptor: false });
  for (const entry of await new ZipReader(new Uint8ArrayReader(file), IN_THIS_THREAD).getEntries()) {
    if (entry.directory) continue;
    const { filename, uncompressedSize, compressionMethod, signature } = entry;
    if (filename === BOOK_PART) {
      const xml = (await entry.getData(new TextWriter()))
        .replace(/<calcPr [^>]*>/, `<calcPr calcId="${CALCULATION_ENGINE}"/>`)
        .replace(/<definedName name="([^"]*)"/g, (tag, name: string) =>
          hiddenNames.has(name) ? `${tag} hidden="1"` : tag,
        );
      await writer.add(filename, new TextReader(xml), { level: 0 });
    } else {
      const packed = await entry.getData(new Uint8ArrayWriter(), { passThrough: true });
      await writer.add(filename, new Uint8ArrayReader(packed), {
        passThrough: true,
        uncompressedSize,
        compressionMethod,
        signature,
      });
    }
  }
  return writer.close();
}

/** The names that a file hides, and whether it has macros. */
export async function peekInto(file: Uint8Array): Promise<{ hiddenNames: Set<string>; hasMacros: boolean }> {
  const entries = await new ZipReader(new Uint8ArrayReader(file), IN_THIS_THREAD).getEntries();
  const part = entries.find(({ filename }) => filename === BOOK_PART);
  const xml = part && !part.directory ? await part.getData(new TextWriter()) : "";
  const tags = xml.match(/<definedName [^>]*hidden="(?:1|true)"[^>]*>/g) ?? [];
  return {
    hiddenNames: new Set(tags.map((tag) => / name="([^"]*)"/.exec(tag)?.[1] ?? "")),
    hasMacros: entries.some(({ filename }) => filename.endsWith("vbaProject.bin")),
  };
}
