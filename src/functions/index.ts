import { type FormulaName, SIGNATURES } from "../formulas/signatures";
import { calculator, respond } from "./respond";
import { isWorker, serveRequests } from "./worker/serve";

// This script is its own worker.
if (isWorker()) {
  serveRequests();
} else {
  self.comeasure = calculator;
  for (const name of Object.keys(SIGNATURES) as FormulaName[]) {
    CustomFunctions.associate(name, (...passed: unknown[]) => respond(name, passed));
  }
}
