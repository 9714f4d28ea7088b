import type { AddIn } from "../workers/calculation-service";
import type { Declaration } from "./declarations";

/** What `deploy` puts in the names of one release's files, such as `.3fa2c1d0`. This script's own name has it too. */
const STAMP = /playground(\.\w+)\.js$/.exec((document.currentScript as HTMLScriptElement).src)?.[1] ?? "";
const stamped = (file: string): string => file.replace(".", `${STAMP}.`);

async function fetchText(file: string): Promise<string> {
  const response = await fetch(stamped(file));
  if (!response.ok) throw new Error(`${file} could not be loaded.`);
  return response.text();
}

function loadScript(file: string): Promise<void> {
  const src = stamped(file);
  return new Promise((resolve, reject) => {
    const onerror = (): void => reject(new Error(`${src} could not be loaded.`));
    document.head.append(Object.assign(document.createElement("script"), { src, onload: () => resolve(), onerror }));
  });
}

/** Fetches the add-in's own functions, for the worker that calculates the cells. */
export async function fetchAddIn(prefix: string): Promise<AddIn> {
  const [script, metadata] = await Promise.all([fetchText("functions.js"), fetchText("functions.json")]);
  return { script, declarations: (JSON.parse(metadata) as { functions: Declaration[] }).functions, prefix };
}

/** Loads the pane, with a copy of the functions for its previews. That copy answers no cell, so it is told their errors. */
export async function loadPane(errorIn: (address: string) => string | undefined): Promise<void> {
  Object.assign(self, { CustomFunctions: { associate: () => undefined } });
  await loadScript("functions.js");
  Object.assign(self.comeasure!, { errorIn });
  await loadScript("taskpane.js");
}
