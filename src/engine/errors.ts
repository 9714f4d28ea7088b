import { arg, type Fault, FORMULA_WORDS, type Phrase, say, type Where, worded } from "./faults";

/** Bad input. Its message is worded for a cell; any other host words its `fault` in its own user's terms. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly fault: Fault;

  /** Plain text is for a fault that names no argument and no option. */
  constructor(given: Fault | string) {
    const fault = typeof given === "string" ? { cause: given } : given;
    super(worded(fault, FORMULA_WORDS));
    this.fault = fault;
  }
}

export function placedFault(fault: Fault, place: Where): InputError {
  return new InputError({ ...fault, place: typeof place === "string" ? arg(place) : place });
}

export function faultAt(place: Where, cause: Phrase, ...remedies: Phrase[]): InputError {
  return placedFault({ cause, remedies }, place);
}

/** The error whose sentence starts with its argument: faultThat("years", "has 2 columns."). */
export function faultThat(argument: string, predicate: Phrase, ...remedies: Phrase[]): InputError {
  const place = arg(argument);
  return new InputError({ place, cause: say`${place} ${predicate}`, remedies });
}

/** By name, since the functions, the pane and the playground are bundled apart, each with its own copy of the class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/** Null if the input is refused. Any other failure is passed on, lest it look like a missing result. */
export function unlessRefused<T>(result: Promise<T>): Promise<T | null> {
  return result.catch((error: unknown) => {
    if (isInputError(error)) return null;
    throw error;
  });
}

/** A number as a message shows it: rounded, and without trailing zeros. */
export function shown(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}
