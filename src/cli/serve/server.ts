import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { InputError } from "../../engine/errors";
import { manifestFor } from "../manifest";
import { PACKAGE_ROOT } from "../package-files";
import { staticFiles } from "../static-files";
import { hasExcel, registerManifest } from "./excel";
import { type Machine, thisMachine } from "./machine";

const LOOPBACK = "127.0.0.1";
const QUESTION = `To run in Excel, Comeasure has this computer trust a development certificate for localhost,
which lasts 30 days, and adds itself to Excel's add-ins. Go ahead?`;

async function listen(server: http.Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const remedy = "choose another with --port, as in --port 3456 (npm start -- --port 3456).";
    if (code === "EADDRINUSE")
      throw new InputError(`Port ${port} is in use, perhaps by Comeasure. Stop that program, or ${remedy}`);
    throw code === "EACCES" ? new InputError(`Port ${port} is reserved on this computer, so ${remedy}`) : error;
  }
}

async function serveToExcel(
  files: http.RequestListener,
  root: string,
  wantedPort: number,
  machine: Machine,
): Promise<http.Server> {
  if (!(await machine.confirm(QUESTION))) throw new Error("you chose not to");
  const server = https.createServer(await machine.trustCertificate(), files);
  const url = new URL(`https://localhost:${await listen(server, wantedPort)}/`);
  try {
    await registerManifest(machine, await manifestFor(root, url));
  } catch (error) {
    await once(server.close(), "close");
    throw error;
  }
  machine.say(`Comeasure is ready for Excel. Start or restart Excel, and choose Home, Add-ins, Comeasure.`);
  machine.say(`The playground is at ${url.href}\nLeave this running while you work. Press Ctrl+C to stop.`);
  return server;
}

export async function serve(
  { port, playground }: { port: number; playground?: boolean },
  machine = thisMachine,
  root = PACKAGE_ROOT,
): Promise<http.Server> {
  const files = staticFiles(path.join(root, "dist"));
  if (!playground) {
    try {
      if (!(await hasExcel(machine))) throw new Error("there is none on this computer");
      return await serveToExcel(files, root, port, machine);
    } catch (error) {
      // A port that we cannot have is no use to the playground either.
      if (error instanceof InputError) throw error;
      machine.say(`Not running in Excel: ${(error as Error).message.trim().replace(/\.$/, "")}.`);
    }
  }
  const server = http.createServer(files);
  machine.say(`Open the playground in your browser: http://${LOOPBACK}:${await listen(server, port)}/`);
  machine.say("Press Ctrl+C to stop.");
  return server;
}
