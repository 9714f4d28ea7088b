import { existsSync } from "node:fs";
import path from "node:path";

/** The headless shell comes first, as it starts and draws faster. */
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_PROGRAMS = ["Google\\Chrome\\Application\\chrome.exe", "Microsoft\\Edge\\Application\\msedge.exe"];

function usualPlaces(platform, env) {
  if (platform === "darwin") return MAC_APPS.map((app) => `/Applications/${app}.app/Contents/MacOS/${app}`);
  if (platform === "win32") {
    const folders = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].filter(Boolean);
    return WINDOWS_PROGRAMS.flatMap((program) => folders.map((folder) => path.win32.join(folder, program)));
  }
  const folders = (env.PATH ?? "").split(":").filter(Boolean);
  return COMMANDS.flatMap((command) => folders.map((folder) => path.posix.join(folder, command)));
}

/** CHROME_BIN, else an installed Chrome, Edge or Chromium, else Playwright's own download. Undefined if there is none. */
export function findBrowser(downloaded, { platform = process.platform, env = process.env, exists = existsSync } = {}) {
  if (!env.CHROME_BIN) return [...usualPlaces(platform, env), downloaded].find((place) => exists(place));
  if (exists(env.CHROME_BIN)) return env.CHROME_BIN;
  throw new Error(`CHROME_BIN is ${env.CHROME_BIN}, but there is no such file. Correct it or unset it.`);
}
