import { InputError } from "../engine/errors";
import { messageOf } from "../formulas/message";
import { VERSION } from "../formulas/version";
import { allocateCommand } from "./allocate/command";
import { deployCommand } from "./deploy/command";
import { newCommand } from "./flags";
import { serveCommand } from "./serve/command";

const program = newCommand("comeasure")
  .description("Comeasure: which parts of a business drive risk, and what each should be charged.")
  .version(VERSION, "--version", "Show the version")
  .helpCommand(false)
  .enablePositionalOptions()
  .addCommand(serveCommand())
  .addCommand(deployCommand())
  .addCommand(allocateCommand());

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? process.exit() : fail(error)));

function fail(error: unknown): void {
  const message = error instanceof InputError ? error.message : messageOf(error);
  console.error(`comeasure: ${message.replace(/\s*\n\s*/g, " ")}`);
  process.exitCode = 1;
}

program.parseAsync(process.argv.length > 2 ? process.argv.slice(2) : ["--help"], { from: "user" }).catch(fail);
