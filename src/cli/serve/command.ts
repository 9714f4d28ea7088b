import type { Command } from "commander";
import { InputError } from "../../engine/errors";
import { newCommand } from "../flags";
import { BUILT_URL } from "../manifest";

const DESCRIPTION = `Runs Comeasure on this computer until you press Ctrl+C. On Windows or a Mac with Excel it asks, \
and then adds Comeasure to Excel. Elsewhere it serves the playground, a spreadsheet that runs in your browser.`;

function readPort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InputError(`--port: "${text}" is not a port. Give a whole number up to 65535, such as 3001.`);
}

export function serveCommand(): Command {
  return newCommand("serve")
    .summary("Run the add-in on this computer, in Excel or in the built-in spreadsheet")
    .description(DESCRIPTION)
    .option("--playground", "serve the playground, and leave Excel alone")
    .option("--port <n>", "the port to listen on", readPort, Number(BUILT_URL.port))
    .action(async (flags: { port: number; playground?: boolean }) => {
      // Loaded only now, so that the other commands start without Node's HTTPS.
      const { serve } = await import(/* webpackMode: "eager" */ "./server");
      await serve(flags);
    });
}
