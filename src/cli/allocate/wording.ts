import { InputError } from "../../engine/errors";
import { type Fault, type Place, worded } from "../../engine/faults";

/** Where in a file a place of a function's argument is, or undefined if the argument is not from that file. */
export type Locate = (place: Place) => string | undefined;

/** The flag for each argument of a function, or setting of the file reader, that has one. */
const FLAGS = new Map(
  Object.entries({
    measure: "--measure",
    param: "--param",
    options: "--options",
    range: "--units",
    total: "--total",
    probs: "--probs",
    yearCount: "--years",
    sampleCount: "--samples",
  }),
);

/** A fault as the user of the command line should read it: with flags and a file's lines, and no worksheet function. */
export function inFlags(fault: Fault, locate?: Locate): string {
  return worded(fault, {
    name(term) {
      if ("formula" in term) return undefined;
      return "option" in term ? term.option : (locate?.(term) ?? FLAGS.get(term.argument));
    },
    offer: (settlements) =>
      `Add ${settlements.map(({ option, when }) => `--options ${option} if ${when}`).join(", or ")}.`,
  });
}

/** Runs a function on a file's cells, and puts the file's lines and columns in any error. */
export function located<Result>(locate: Locate | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(inFlags(error.fault, locate)) : error;
  }
}
