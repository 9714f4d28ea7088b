import { InputError } from "../../engine/errors";
import { type Fault, type Place, worded } from "../../engine/faults";

/** Where in a file a place of a function's argument is, or undefined if the argument is not from that file. */
export type Locate = (place: Place) => string | undefined;

/** The code of a fault that already says which file it is about. */
const WORDED = "worded";
const SAME = "measure param options units total probs sheet by period years samples seed show treaties".split(" ");
/** The flag for each argument of a function, or setting of the file reader, that has one. */
const FLAGS = new Map([
  ...SAME.map((name) => [name, `--${name}`] as const),
  ...Object.entries({ range: "--units", decimalMark: "--decimal" }),
]);
/** The other settings are for the main file alone. */
const FLAGS_OF_ANY_FILE = new Map([...FLAGS].filter(([name]) => ["decimalMark", "years"].includes(name)));

/** A fault as the user of the command line should read it: with flags and a file's lines, and no worksheet function. */
export function inFlags(fault: Fault, locate?: Locate, flags = FLAGS): string {
  return worded(fault, {
    name(term) {
      if ("formula" in term) return undefined;
      return "option" in term ? term.option : (locate?.(term) ?? flags.get(term.argument));
    },
    offer: (settlements) =>
      `Add ${settlements.map(({ option, when }) => `--options ${option} if ${when}`).join(", or ")}.`,
  });
}

/** Runs a function on files' cells, and puts the files' lines and columns in any error. */
export function located<Result>(locate: Locate | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFlags(error.fault, locate)) : error;
  }
}

/** Reads a file, and starts any error with its path, unless the error is about a flag. */
export async function fromFile<Result>(path: string, isMain: boolean, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError) || error.fault.code === WORDED) throw error;
    const message = inFlags(error.fault, undefined, isMain ? FLAGS : FLAGS_OF_ANY_FILE);
    throw new InputError({ code: WORDED, cause: message.startsWith("--") ? message : `${path}: ${message}` });
  }
}
