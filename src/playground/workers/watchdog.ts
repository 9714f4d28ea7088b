import { LONGEST_SECONDS } from "../calculation/scope";

const STOPPED = "comeasure-stopped-formulas";

/** The formulas that have had to be stopped in this tab. */
export function stoppedFormulas(): string[] {
  return JSON.parse(sessionStorage.getItem(STOPPED) ?? "[]") as string[];
}

/**
 * A worker that is stuck inside a function can only be ended. So the page reloads, from the book that the other worker
 * has been saving all along, and that formula is then an error.
 */
export function watchForHangs(worker: Worker): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  worker.addEventListener("message", ({ data: { running } }: MessageEvent<{ running?: string | null }>) => {
    if (running === undefined) return;
    clearTimeout(timer);
    if (running === null) return;
    timer = setTimeout(() => {
      sessionStorage.setItem(STOPPED, JSON.stringify([...stoppedFormulas(), running]));
      location.reload();
    }, 1000 * LONGEST_SECONDS);
  });
}
