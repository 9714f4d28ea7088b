import { parseArgs, type ParseArgsConfig } from "node:util";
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

/** Reads a command's flags, and refuses any that it does not have. */
export function readFlags<Options extends ParseArgsConfig["options"]>(
  command: string,
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ args: string[]; options: Options }>>["values"] {
  try {
    return parseArgs({ args, options }).values;
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.(?:\s|$)/);
    throw new InputError(`${cause}. See "comeasure ${command} --help".`);
  }
}
