import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { createInterface } from "node:readline/promises";
import { promisify } from "node:util";

/** All that `serve` asks of the computer beyond files and ports. Tests pass their own. */
export interface Machine {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  readonly applications: string;
  say(text: string): void;
  /** Rejects if there is nobody to ask. */
  confirm(question: string): Promise<boolean>;
  /** Rejects unless the program succeeds. */
  run(program: string, args: readonly string[]): Promise<unknown>;
  /** Makes a certificate for localhost if there is no valid one, and has the system trust it. */
  trustCertificate(): Promise<{ cert: Buffer; key: Buffer }>;
}

export const thisMachine: Machine = {
  platform: process.platform,
  home: homedir(),
  applications: "/Applications",
  say: (text) => console.log(text),
  async confirm(question) {
    if (!process.stdin.isTTY) throw new Error("there is no terminal in which to ask your permission");
    const terminal = createInterface({ input: process.stdin, output: process.stdout });
    terminal.on("SIGINT", () => process.exit(130));
    const answer = await terminal.question(`${question} [y/N] `).finally(() => terminal.close());
    return /^y(?:es)?$/i.test(answer.trim());
  },
  run: (program, args) => promisify(execFile)(program, args),
  async trustCertificate() {
    const { getHttpsServerOptions } = await import("office-addin-dev-certs");
    return getHttpsServerOptions();
  },
};
