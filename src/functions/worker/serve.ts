import { isInputError } from "../../engine/errors";
import type { Context } from "../../formulas/definition";
import { messageOf } from "../../formulas/message";
import { dispatch, type Reply, spentBy, type WorkerRequest } from "./messages";
import { Store } from "./store";

export function isWorker(): boolean {
  return "importScripts" in self;
}

export function serveRequests(): void {
  const store = new Store();
  // For a debugger, a test or the benchmark to inspect. No script on the page can reach it.
  Object.assign(self, { store });
  const reply = (message: Reply, transfer: ArrayBuffer[] = []): void => self.postMessage(message, { transfer });
  const listener: Context = {
    onProgress: (progress) => reply({ progress }),
    onFinding: (finding) => reply({ finding }),
  };

  self.onmessage = async ({ data }: MessageEvent<WorkerRequest>) => {
    try {
      const result = await dispatch(store, data, listener);
      const spent = spentBy(data);
      reply({ result, spent }, spent);
    } catch (error) {
      reply(isInputError(error) ? { fault: error.fault } : { failure: messageOf(error) });
    }
  };

  const lock = `comeasure-worker-${Math.random()}`;
  const holdForGood = (): Promise<never> => new Promise(() => reply({ lock }));
  navigator.locks?.request(lock, holdForGood).catch(() => undefined);
}
