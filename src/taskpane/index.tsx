import { createRoot } from "react-dom/client";
import { currentWorkbook } from "../workbook/current";
import { Memory } from "./book/memory";
import { Tables } from "./book/tables";
import { App } from "./shell/app";

async function mount(): Promise<void> {
  if (!self.comeasureWorkbook && typeof Office !== "undefined") await Office.onReady();
  const workbook = currentWorkbook();
  const memory = await Memory.open(workbook);
  const tables = await Tables.open(workbook, memory);
  const element = document.getElementById("taskpane");
  if (element) createRoot(element).render(<App session={{ workbook, memory, tables }} />);
}

void mount();
