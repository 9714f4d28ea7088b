import { InputError } from "../engine/errors";

/** A file that can be read more than once. A browser's `File` is one. */
export interface FileSource {
  readonly name: string;
  readonly size: number;
  stream(): ReadableStream<Uint8Array>;
}

/** What the user has said about a file. Whatever is left out is worked out from its contents. */
export interface FileSettings {
  /** The name of a workbook's sheet. */
  readonly sheet?: string;
  readonly decimalMark?: "." | ",";
  /** One character. A space stands for any run of spaces and tabs. */
  readonly separator?: string;
  /** A label that `TextDecoder` knows, such as `windows-1250`. */
  readonly encoding?: string;
  /** The first row that is not empty is the header, whatever it holds. */
  readonly header?: boolean;
}

export interface ReadOptions extends FileSettings {
  /** Aborting it makes the read reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called now and then with the share done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** The file has more than one meaning. Read it again with `{ [setting]: choice }`, for the choice that the user makes. */
export class AmbiguousFileError extends InputError {
  constructor(
    message: string,
    readonly setting: "sheet" | "decimalMark",
    readonly choices: readonly string[],
  ) {
    super(message);
  }
}
