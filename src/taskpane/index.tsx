import { createRoot } from "react-dom/client";
import { currentWorkbook } from "../workbook/current";
import { App } from "./shell/app";

async function mount(): Promise<void> {
  if (!self.comeasureWorkbook && typeof Office !== "undefined") await Office.onReady();
  const element = document.getElementById("taskpane");
  if (element) createRoot(element).render(<App workbook={currentWorkbook()} />);
}

void mount();
