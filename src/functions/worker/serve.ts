import { isInputError } from "../../engine/errors";
import { messageOf } from "../../formulas/message";
import { dispatch, type Reply, type Request } from "./messages";
import { Store } from "./store";

export function isWorker(): boolean {
  return "importScripts" in self;
}

export function serveRequests(): void {
  const store = new Store();
  // For a debugger, a test or the benchmark to inspect. No script on the page can reach it.
  Object.assign(self, { store });
  const reply = (message: Reply): void => self.postMessage(message);

  self.onmessage = async ({ data }: MessageEvent<Request>) => {
    try {
      reply({ result: await dispatch(store, data) });
    } catch (error) {
      reply({ failure: messageOf(error), isRefusal: isInputError(error) });
    }
  };

  const lock = `comeasure-worker-${Math.random()}`;
  const holdForGood = (): Promise<never> => new Promise(() => reply({ lock }));
  navigator.locks?.request(lock, holdForGood).catch(() => undefined);
}
