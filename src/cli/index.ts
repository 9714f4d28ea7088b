import { InputError } from "../engine/errors";
import { messageOf } from "../formulas/message";
import { VERSION } from "../formulas/version";
import { allocate, ALLOCATE_HELP } from "./allocate/command";
import { deploy, DEPLOY_HELP } from "./deploy/command";
import { serve, SERVE_HELP } from "./serve/command";

const COMMANDS = new Map<string, { run: (argv: string[]) => Promise<unknown>; help: string }>([
  ["serve", { run: serve, help: SERVE_HELP }],
  ["deploy", { run: deploy, help: DEPLOY_HELP }],
  ["allocate", { run: allocate, help: ALLOCATE_HELP }],
]);

const HELP = `Comeasure: which parts of a business drive risk, and what each should be charged.

Usage: comeasure COMMAND [flags]

  serve      Run the add-in on this computer, in Excel or in the built-in spreadsheet
  deploy     Write a folder to host for a team, with its manifest
  allocate   Allocate a risk measure to the columns of a CSV or .xlsx file

  --help     Show this, or after a command, its flags
  --version  Show the version`;

const isHelpFlag = (word: string): boolean => word === "--help" || word === "-h";

async function main([name = "--help", ...argv]: string[]): Promise<unknown> {
  if (isHelpFlag(name)) return console.log(HELP);
  if (name === "--version") return console.log(VERSION);
  const command = COMMANDS.get(name);
  if (!command) throw new InputError(`"${name}" is not a command. Use serve, deploy or allocate, or see --help.`);
  return argv.some(isHelpFlag) ? console.log(command.help.trimEnd()) : command.run(argv);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => (error.code === "EPIPE" ? process.exit() : fail(error)));

function fail(error: unknown): void {
  const message = error instanceof InputError ? error.message : messageOf(error);
  console.error(`comeasure: ${message.replace(/\s*\n\s*/g, " ")}`);
  process.exitCode = 1;
}

main(process.argv.slice(2)).catch(fail);
