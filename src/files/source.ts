import { InputError } from "../engine/errors";
import type { Fault } from "../engine/faults";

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
  /** Whether the first row that is not empty is the header, whatever it holds. */
  readonly header?: boolean;
  /** Columns, by heading, number or run of numbers. `total` and `probs` may be `none`. */
  readonly units?: readonly string[];
  readonly total?: readonly string[];
  readonly probs?: readonly string[];
  /** The column whose values are the units of a list, or `none`. */
  readonly by?: string;
  /** The column of a list's simulated years. */
  readonly period?: string;
  /** How many years and samples were simulated, or are to be. */
  readonly years?: number;
  readonly samples?: number;
  readonly seed?: number;
  /** The number of years will be given once the events are read, so its absence is no reason to stop before. */
  readonly yearsMayFollow?: boolean;
  /** Each row is a scenario, whatever it looks like. */
  readonly asis?: boolean;
  /** A row with a date and no numbers is left out. */
  readonly skipBlanks?: boolean;
  /** The probabilities need not add to 1. */
  readonly isWeighed?: boolean;
  /** Row k must be year k, to line up with events. `years` then serves only if the file is a list. */
  readonly isYearByYear?: boolean;
  /** The units are new business that the total does not yet hold. */
  readonly isAdded?: boolean;
  /** Whether rows that may be unlabelled sums or means are left out. */
  readonly omitsSummaries?: boolean;
}

export interface ReadOptions extends FileSettings {
  /** The most cells to hold. By default the table is for a sheet, whose limits apply and which can show bad cells. */
  readonly mostCells?: number;
  /** Aborting it makes the read reject with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called now and then with the share done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** One answer to a question, as a button would offer it. */
export interface FileAnswer {
  readonly label: string;
  readonly settings: FileSettings;
}

/**
 * The file has more than one meaning. Read it again with the settings of the user's reply. The fault's remedies name
 * settings as arguments, for a host that has no buttons.
 */
export class FileQuestion extends InputError {
  constructor(
    fault: Fault,
    readonly replies: readonly FileAnswer[],
  ) {
    super(fault);
  }
}

export const EACH_ROW_A_SCENARIO: FileAnswer = { label: "Each row is a scenario", settings: { asis: true } };
export const AS_IT_IS = { option: "asis", when: "each row is a scenario" };
