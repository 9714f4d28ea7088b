/** A fault in what the user gave us. Its message names the cause, the place and the remedy, and is shown as it is. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** By name, since the functions, the pane and the playground are bundled apart, each with its own copy of the class. */
export function isInputError(error: unknown): error is Error {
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
