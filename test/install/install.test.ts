import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { version } from "../../package.json";

const CHECKOUT = path.resolve(__dirname, "../..");
const IS_WINDOWS = process.platform === "win32";
const QUICKLY = ["--prefer-offline", "--no-audit", "--no-fund"];
const MINUTES = 60_000;

const scratch = mkdtempSync(path.join(tmpdir(), "comeasure-"));
// `npm test` describes this checkout in the environment, which the npm that we start must not inherit.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/i.test(name)),
);

afterAll(() => rmSync(scratch, { recursive: true }), 2 * MINUTES);

async function run(cwd, command, ...args) {
  // On Windows npm and what it installs are batch files, which only a shell can start.
  const shell = IS_WINDOWS && /(npm|comeasure)$/.test(command);
  const [file, ...words] = [command, ...args].map((word) => (shell && word.includes(" ") ? `"${word}"` : word));
  return (await promisify(execFile)(file, words, { cwd, env, shell })).stdout;
}

/** Each way of installing gives the command, and a folder from which the library can be imported. */
async function fromTarball() {
  const project = path.join(scratch, "project");
  mkdirSync(project);
  writeFileSync(`${project}/package.json`, "{}");
  // dist/ is built already, and other tests are reading it.
  await run(CHECKOUT, "npm", "pack", "--ignore-scripts", "--pack-destination", project);
  await run(project, "npm", "install", `./comeasure-${version}.tgz`, ...QUICKLY);
  return { folder: project, command: path.join(project, "node_modules/.bin/comeasure") };
}

/** The hard case: a global install builds the package, but brings none of the tools for that. */
async function fromGit() {
  const [repository, prefix] = [path.join(scratch, "repository"), path.join(scratch, "global")];
  for (const entry of readdirSync(CHECKOUT).filter((name) => !["node_modules", "dist", ".git"].includes(name))) {
    cpSync(path.join(CHECKOUT, entry), path.join(repository, entry), { recursive: true });
  }
  const git = (...args) => run(repository, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", ...args);
  await git("init");
  await git("add", ".");
  await git("commit", "-m", "Test");
  await run(
    scratch,
    "npm",
    "install",
    "--global",
    "--install-links",
    "--prefix",
    prefix,
    `git+${pathToFileURL(repository)}`,
    ...QUICKLY,
  );
  return {
    folder: path.join(prefix, IS_WINDOWS ? "" : "lib"),
    command: path.join(prefix, IS_WINDOWS ? "" : "bin", "comeasure"),
  };
}

describe.each([
  ["npm pack", fromTarball],
  ["a git URL", fromGit],
])("installed from %s", (_, install) => {
  let folder, command;

  beforeAll(async () => ({ folder, command } = await install()), 20 * MINUTES);

  test("it knows its version", async () => {
    expect(await run(folder, command, "--version")).toBe(`${version}\n`);
  });

  test("it serves", async () => {
    const cli = path.join(folder, "node_modules/comeasure/dist/cli.js");
    const server = spawn(process.execPath, [cli, "serve", "--playground", "--port", "0"]);
    try {
      const [line] = await once(createInterface(server.stdout), "line");
      const [url] = /http:\S+/.exec(line);
      expect(await (await fetch(url)).text()).toContain("Comeasure playground");
      expect((await fetch(`${url}univer.js`, { method: "HEAD" })).status).toBe(200);
    } finally {
      server.kill();
    }
  });

  test("it deploys", async () => {
    await run(folder, command, "deploy", "--url", "https://example.com", "--out", "site");
    const wanted = ["manifest.xml", "taskpane.html", "assets/icon-32.png", "help/install.html", "notices/taskpane.txt"];
    expect(wanted.filter((file) => !existsSync(path.join(folder, "site", file)))).toEqual([]);
  });

  test("it allocates a file", async () => {
    writeFileSync(`${folder}/losses.csv`, "Motor,Home\n1,0\n2,4\n9,1\n4,16\n");
    const csv = await run(folder, command, ..."allocate losses.csv --measure tvar --param 0.5 --format csv".split(" "));
    expect(csv).toMatch(/\b6\.5\b[^]*\b8\.5\b/);
  });

  test("it can be imported and required, with its types", async () => {
    const program = `
      import { allocate, InputError } from "comeasure";
      const shares: number[] = allocate([[1, 2], [3, 4]], { measure: "tvar", param: 0.5 });
      try {
        // @ts-expect-error: a measure is needed.
        allocate([[1]], {});
      } catch (error) {
        console.log(shares, error instanceof InputError && error.name);
      }`;
    for (const file of ["a.mts", "a.cts"]) writeFileSync(path.join(folder, file), program);
    await run(
      folder,
      process.execPath,
      require.resolve("typescript/bin/tsc"),
      "--strict",
      "--module",
      "node16",
      "a.mts",
      "a.cts",
    );
    for (const file of ["a.mjs", "a.cjs"])
      expect(await run(folder, process.execPath, file)).toBe("[ 3, 4 ] InputError\n");
  });
});
