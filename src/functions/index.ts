import { calculator } from "./respond";
import { isWorker, serveRequests } from "./worker/serve";

// This script is its own worker. It runs before the declarations, which associate themselves as they load.
if (isWorker()) {
  Object.assign(self, { CustomFunctions: { associate: () => undefined } });
  serveRequests();
} else {
  self.comeasure = calculator;
}
