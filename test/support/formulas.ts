import { pack } from "../../src/cells/block";
import { InputError } from "../../src/engine/errors";
import { evaluate } from "../../src/formulas/evaluate";

/** Calls a worksheet function on plain cells, without a host. */
export function call(name, ...args) {
  return evaluate(name, args.map(pack));
}

/** The message of the InputError that a call must give. */
export function refusal(name, ...args) {
  let result;
  try {
    result = call(name, ...args);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message.length).toBeLessThan(255);
    return error.message;
  }
  throw new Error(`${name} gave ${JSON.stringify(result).slice(0, 200)} where an error was due`);
}

/** A report's rows by label, each with its total last. */
export function report(name, ...args) {
  return Object.fromEntries(call(name, ...args).map(([label, ...cells]) => [label, cells]));
}

export const column = (values) => Array.from(values, (value) => [value]);

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Compares numbers, or nested arrays of them, to within `tolerance` (by default 1e-9 of the larger of 1 and each). */
export function expectClose(actual, expected, tolerance?) {
  const snap = (got, want) => {
    if (Array.isArray(got) && Array.isArray(want)) return got.map((item, k) => snap(item, want[k]));
    const isClose = Math.abs(got - want) <= (tolerance ?? 1e-9 * Math.max(1, Math.abs(want)));
    return typeof got === "number" && typeof want === "number" && isClose ? want : got;
  };
  expect(snap(actual, expected)).toEqual(expected);
}

/** The ten-scenario InsCo book of Mildenhall and Major. */
export const INSCO = Object.freeze(
  [
    ["A", "B", "C"],
    [5, 20, 11],
    [7, 33, 0],
    [15, 13, 0],
    [15, 7, 0],
    [13, 20, 7],
    [5, 27, 8],
    [15, 16, 9],
    [26, 19, 10],
    [17, 8, 40],
    [16, 20, 64],
  ].map(Object.freeze),
);
