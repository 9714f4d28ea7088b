import { existsSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { manifestField } from "../manifest";
import type { Machine } from "./machine";

const WINDOWS_ADD_INS = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_ADD_INS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

export async function hasExcel(machine: Machine): Promise<boolean> {
  if (machine.platform === "darwin") return existsSync(path.join(machine.applications, "Microsoft Excel.app"));
  if (machine.platform !== "win32") return false;
  return machine.run("reg", ["query", "HKCR\\Excel.Application"]).then(
    () => true,
    () => false,
  );
}

/** Puts the manifest where desktop Excel looks for add-ins that are being tried out. */
export async function registerManifest(machine: Machine, manifest: string): Promise<void> {
  const isMac = machine.platform === "darwin";
  const file = path.join(machine.home, isMac ? MAC_ADD_INS : ".comeasure", "comeasure.manifest.xml");
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(file, manifest);
  if (isMac) return;
  await machine.run("reg", [
    "add",
    WINDOWS_ADD_INS,
    "/v",
    manifestField(manifest, "Id"),
    "/t",
    "REG_SZ",
    "/d",
    file,
    "/f",
  ]);
}
