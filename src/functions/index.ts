import { type FormulaName, SIGNATURES } from "../formulas/signatures";
import { respond, runningFunctions } from "./respond";
import { isWorker, serveRequests } from "./worker/serve";

// This script is its own worker.
if (isWorker()) {
  serveRequests();
} else {
  self.comeasure = runningFunctions;
  for (const name of Object.keys(SIGNATURES) as FormulaName[]) {
    CustomFunctions.associate(name, (...passed: unknown[]) => respond(name, passed));
  }
}
