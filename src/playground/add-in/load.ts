import type { AddIn } from "../workers/calculation-service";
import type { Declaration } from "./declarations";

async function fetchText(file: string): Promise<string> {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file} could not be loaded.`);
  return response.text();
}

export function loadScript(src: string): Promise<void> {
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
