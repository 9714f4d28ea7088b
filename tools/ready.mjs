// Gets a checkout ready: `node tools/ready.mjs [build] [browser]`. It always installs what is missing first.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { findBrowser } from "./find-browser.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));

/** Output goes to standard error, which leaves that of `npm pack` and our own commands clean. */
function succeeds(command, args, options) {
  return spawnSync(command, args, { cwd: root, stdio: ["inherit", 2, 2], ...options }).status === 0;
}

function packagesIn(lockFile) {
  const file = path.join(root, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

function install() {
  const installed = packagesIn("node_modules/.package-lock.json");
  const isThere = ([place, { version, optional }]) => !place || optional || installed[place]?.version === version;
  if (Object.entries(packagesIn("package-lock.json")).every(isThere)) return;
  console.error("Installing the build tools. The first time takes a few minutes.");
  // A global install from git passes its settings down to us, and the first three flags undo them.
  const flags = "--global=false --location=project --prefix . --include=dev --ignore-scripts --no-audit --no-fund";
  if (!succeeds(`npm ci ${flags}`, [], { shell: true })) throw new Error("npm could not install the build tools.");
}

function build() {
  console.error("Building Comeasure.");
  if (!succeeds(process.execPath, ["tools/build/run.mjs"])) throw new Error("The build failed.");
}

async function browser() {
  const { chromium } = await import("playwright-core");
  const isThere = () => findBrowser(chromium.executablePath()) !== undefined;
  if (isThere()) return;
  console.error("Installing Chromium, for the tests.");
  if (process.getuid?.() === 0 && succeeds("apt-get", ["update"])) {
    succeeds("apt-get", ["install", "-y", "--no-install-recommends", "chromium-headless-shell", "fonts-liberation"]);
  }
  if (!isThere())
    succeeds(process.execPath, ["node_modules/playwright-core/cli.js", "install", "--no-shell", "chromium"]);
  if (!isThere())
    throw new Error("No browser could be installed. Install Chrome, Edge or Chromium, or set CHROME_BIN.");
}

try {
  if (parseInt(process.versions.node) < 20)
    throw new Error(`Comeasure needs Node 20 or later, not ${process.version}.`);
  install();
  if (process.argv.includes("browser")) await browser();
  if (process.argv.includes("build")) build();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
