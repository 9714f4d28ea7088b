import { useCallback, useEffect, useRef, useState } from "react";
import { pause } from "../../workbook/pause";
import { paneMessage } from "./wording";

/** What long work is lent. It can be passed as it is to the calculator and the workbook. */
export interface Work {
  readonly signal: AbortSignal;
  /** Reports the share that is done, from 0 to 1. */
  readonly onProgress: (done: number) => void;
}

export type Task<T> = (work: Work) => Promise<T>;

/** Show it with `WorkStatus`. */
export interface WorkState<T = unknown> {
  /** The last result. It stays while the next is being worked out, and goes if that fails or is cancelled. */
  readonly value?: T;
  readonly busy: boolean;
  readonly progress?: number;
  /** In the pane's words. */
  readonly error?: string;
  readonly thrown?: unknown;
  readonly cancelled?: boolean;
  readonly cancel: () => void;
  /** Runs the last task again. */
  readonly retry: () => void;
}

export interface Action<T> extends WorkState<T> {
  /** Starts a task, and cancels the one before. */
  readonly run: (task: Task<T>) => void;
  /** Cancels the task, and forgets its result or error. */
  readonly reset: () => void;
}

/** Work that the user starts, as with a button. */
export function useAction<T = void>(): Action<T> {
  const [state, setState] = useState<Omit<WorkState<T>, "cancel" | "retry">>({ busy: false });
  const last = useRef<{ task: Task<T>; controller: AbortController }>(null);

  const run = useCallback((task: Task<T>) => {
    last.current?.controller.abort();
    const controller = new AbortController();
    const { signal } = controller;
    last.current = { task, controller };
    const update: typeof setState = (next) => void (signal.aborted || setState(next));
    const onProgress = (done: number): void => update((now) => ({ ...now, progress: done < 1 ? done : undefined }));
    update(({ value }) => ({ value, busy: true }));
    new Promise<T>((resolve) => resolve(task({ signal, onProgress }))).then(
      (value) => update({ value, busy: false }),
      (error: unknown) => update({ busy: false, error: paneMessage(error), thrown: error }),
    );
  }, []);
  const stop = useCallback((cancelled: boolean) => {
    last.current?.controller.abort();
    setState({ busy: false, cancelled });
  }, []);
  const cancel = useCallback(() => stop(true), [stop]);
  const reset = useCallback(() => stop(false), [stop]);
  const retry = useCallback(() => void (last.current && run(last.current.task)), [run]);
  return { ...state, run, cancel, reset, retry };
}

/** A slider asks for many results, and only the last is wanted. */
const PAUSE_MS = 40;

/**
 * A result that follows its inputs: the task runs again whenever it changes, so make it with `useCallback`.
 * Null means that there is nothing to work out.
 */
export function useResult<T>(task: Task<T> | null): WorkState<T> {
  const { run, reset, ...state } = useAction<T>();
  const [started, setStarted] = useState<{ task: Task<T> | null }>();
  useEffect(() => {
    setStarted({ task });
    if (!task) return reset();
    run(async (work) => {
      await pause(PAUSE_MS);
      work.signal.throwIfAborted();
      return task(work);
    });
  }, [task, run, reset]);
  // Leaving the wizard stops its work.
  useEffect(() => reset, [reset]);
  // A result is never passed off as that of a task which has yet to start.
  return started?.task === task ? state : { ...state, busy: task !== null, ...(task === null && { value: undefined }) };
}
