import { Command } from "commander";
import { InputError } from "../engine/errors";

/** A command that throws an InputError for a bad flag, where commander would print the fault and exit. */
export function newCommand(name: string): Command {
  return new Command(name).helpOption("-h, --help", "Show this help").configureOutput({
    outputError(text) {
      const cause = text.slice("error: ".length).trim();
      throw new InputError(cause.charAt(0).toUpperCase() + cause.slice(1));
    },
  });
}
