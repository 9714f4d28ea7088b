import { isInputError } from "../engine/errors";
import type { Fault } from "../engine/faults";

const LONGEST_MESSAGE = 254;

/** A failure that is no fault of the input. Its message is ready for the user. */
export class Breakdown extends Error {
  override readonly name = "Breakdown";
}

/** Anything thrown, as data. */
export function faultOf(error: unknown): Fault {
  return isInputError(error) ? error.fault : { cause: messageOf(error) };
}

/** What a cell says of anything thrown, within Excel's limit on a message's length. */
export function messageOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  const message = isInputError(error) || error instanceof Breakdown ? text : `Comeasure could not finish: ${text}`;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;
}
