import { SaxesParser } from "saxes";
import { type Pace, SLICE_BYTES } from "../bytes";
import { type Decoder, decoderFor, markedEncoding } from "../text/encoding";
import { damaged, type ZipPart } from "./archive";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their prefix, which differs between the programs that write workbooks. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood directly before the closing tag. */
  close?(name: string, text: string): void;
  isDone?(): boolean;
}

export const unprefixed = (name: string): string => name.slice(name.indexOf(":") + 1);

export async function visitXml(part: ZipPart, visitor: XmlVisitor, pace: Pace): Promise<void> {
  const parser = new SaxesParser({ xmlns: false, position: false } as const);
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    visitor.open?.(unprefixed(name), attributes);
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more));
  parser.on("closetag", ({ name }) => visitor.close?.(unprefixed(name), text));
  parser.on("error", () => {
    throw damaged();
  });
  let decoder: Decoder | undefined;
  let done = 0;
  const enough = new Error("The visitor has seen enough.");
  try {
    await part.read(async (bytes) => {
      for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
        const slice = bytes.subarray(at, at + SLICE_BYTES);
        decoder ??= decoderFor(markedEncoding(slice.subarray(0, 64)) ?? "utf-8");
        parser.write(decoder.decode(slice));
        if (visitor.isDone?.()) throw enough;
        await pace((done += slice.length) / part.size);
      }
    });
    parser.close();
  } catch (error) {
    if (error !== enough) throw error;
  }
}

/** Gathers a string from its runs, leaving out the phonetic guides of Japanese text. */
export class RichText {
  private text = "";
  private beforeRun = "";

  close(name: string, text: string): void {
    if (name === "t") [this.beforeRun, this.text] = [this.text, this.text + text];
    else if (name === "rPh") this.text = this.beforeRun;
  }

  take(): string {
    const { text } = this;
    this.text = this.beforeRun = "";
    return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}
