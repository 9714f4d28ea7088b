import { InputError } from "../engine/errors";

const LONGEST_MESSAGE = 254;

/** What a cell says of anything thrown, within Excel's limit on a message's length. */
export function messageOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  const message = error instanceof InputError ? text : `Comeasure could not finish: ${text}`;
  return message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;
}
