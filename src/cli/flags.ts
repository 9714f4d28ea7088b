import { parseArgs, type ParseArgsConfig } from "node:util";
import { InputError } from "../engine/errors";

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
