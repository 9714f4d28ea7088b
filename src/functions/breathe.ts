const SLICE_MS = 20;

let sliceStart = 0;

/**
 * Lets the page paint and take input, if we have held it for long. It waits for a message, since timers are
 * throttled when the workbook is not in front.
 */
export async function breathe(signal?: AbortSignal): Promise<void> {
  if (typeof document !== "undefined" && performance.now() - sliceStart > SLICE_MS) {
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    port1.close();
    sliceStart = performance.now();
  }
  signal?.throwIfAborted();
}
