import { faultAt, type InputError, shown } from "../errors";

/** The error for a target that no parameter gives. `ends` are the values at the two ends of the domain. */
export function outOfReach(
  name: string,
  target: number,
  ends: readonly [number, number],
  atOpenEnd = false,
): InputError {
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  const range =
    low === -Infinity
      ? `up to ${shown(high, 10)}`
      : high === Infinity
        ? `from ${shown(low, 10)} up`
        : `from ${shown(low, 10)} to ${shown(high, 10)}`;
  const edge = atOpenEnd ? ", and only approaches that end" : "";
  return faultAt(
    "target",
    `${shown(target, 10)} is out of reach. Here ${name} runs ${range}${edge}.`,
    "Choose a target inside that range.",
  );
}

/** For a measure that can take only the values `steps` on this table: the index of the first that equals `target`. */
export function findStep(name: string, target: number, steps: Float64Array, tolerance: number): number {
  if (steps.length === 0)
    throw faultAt("target", `no parameter sets ${name} on these scenarios.`, "Give scenarios whose totals differ.");
  let nearest = 0;
  steps.forEach((step, k) => {
    if (Math.abs(step - target) < Math.abs(steps[nearest] - target) - tolerance) nearest = k;
  });
  // A target that was copied from a sheet may have lost its last digits.
  if (Math.abs(steps[nearest] - target) <= Math.max(tolerance, 1e-9 * Math.abs(target))) return nearest;
  const [low, high] = steps.reduce(
    ([least, most], step) => [Math.min(least, step), Math.max(most, step)],
    [Infinity, -Infinity],
  );
  throw faultAt(
    "target",
    `${shown(target, 10)} is out of reach. Here ${name} moves in steps, from ${shown(low)} to ${shown(high)}.`,
    `The nearest target within reach is ${shown(steps[nearest], 12)}.`,
  );
}
