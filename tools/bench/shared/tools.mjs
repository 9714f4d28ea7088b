// What every part of the benchmark shares: the built functions, seeded tables and a stopwatch.
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const bodies = new Map();
globalThis.self ??= globalThis;
globalThis.CustomFunctions = {
  Error: class extends Error {
    constructor(code, message) {
      super(message);
    }
  },
  ErrorCode: {},
  associate: (id, body) => bodies.set(id, body),
};
runInThisContext(readFileSync(new URL("../../../dist/functions.js", import.meta.url), "utf8"), {
  filename: "functions.js",
});

/** Calls a function of dist/functions.js on nested arrays, as Excel does. */
export function call(name, ...args) {
  return bodies.get(name)(...args);
}

/** A report's rows by label, each with its total last. */
export async function report(name, ...args) {
  return Object.fromEntries((await call(name, ...args)).map(([label, ...cells]) => [label, cells]));
}

/** The median time of each job in ms. They take turns, so that a busy moment slows all alike. */
export async function medianTimes(jobs, { repeats = 9, warmUp = 3, beforeEach = () => {} } = {}) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < warmUp + repeats; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      beforeEach();
      const start = performance.now();
      await job();
      if (round >= warmUp) times[name].push(performance.now() - start);
    }
  }
  return Object.fromEntries(
    Object.entries(times).map(([name, all]) => [name, all.sort((a, b) => a - b)[repeats >> 1]]),
  );
}

/** Changes every total of a table, so that no ranking in the cache can serve the next call. */
export function refresh(table) {
  for (const row of table) row[0] *= 1.0001;
}

export const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);

/** Prints a figure beside its target, and returns whether it is met. */
export function judge(label, value, { atLeast = -Infinity, atMost = Infinity }, detail = "") {
  const isMet = value >= atLeast && value <= atMost;
  const bounds = [atLeast > -Infinity && `at least ${atLeast}`, atMost < Infinity && `at most ${atMost}`];
  const target = bounds.filter(Boolean).join(", ") || "no target";
  console.log(
    `${isMet ? "ok  " : "MISS"} ${label.padEnd(52)} ${value.toPrecision(3).padStart(8)}  (${target})  ${detail}`.trimEnd(),
  );
  return isMet;
}
