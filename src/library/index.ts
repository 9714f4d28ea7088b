// The package's public surface. library.d.ts is made from this file alone, so no exported type may come from another.
import { InputError as EngineError } from "../engine/errors";
import { column, numbersFrom, optionalColumn, optionText, parameters, table } from "./arguments";

/** A risk measure, and how to read the scenarios. */
export interface Settings {
  /** A name from the catalogue, such as `"tvar"`, `"wang"` or `"stdev"`. */
  readonly measure: string;
  /** One parameter, a list of them, or for a measure that takes a table, its rows. */
  readonly param?: number | readonly number[] | readonly (readonly number[])[];
  /** Each scenario's probability. By default they are equal. */
  readonly probs?: ArrayLike<number>;
  /** The worksheet's option words, such as `"payoff"`, but for those that lay out a result. */
  readonly options?: readonly string[];
}

export interface AllocateSettings extends Settings {
  /** The totals that rank the scenarios. By default, the sums of the rows. */
  readonly total?: ArrayLike<number>;
}

export interface CalibrateSettings extends Settings {
  /** The amount that the measure should come to. */
  readonly target: number;
}

/** Thrown for bad input. Its message names the cause, the place and the remedy. Rows and columns count from 1. */
export const InputError: new (message: string) => InputError = EngineError;
export type InputError = Error & { readonly name: "InputError" };

/** Each unit's part of a measure, from a row per scenario with a loss for each unit. As RISKALLOC. */
export function allocate(scenarios: readonly ArrayLike<number>[], settings: AllocateSettings): number[] {
  const rest = shared(settings, "total");
  return numbersFrom("RISKALLOC", "row", [
    table("range", scenarios),
    optionalColumn("total", settings.total),
    settings.measure,
    ...rest,
  ]);
}

/** The measure of a loss, from its amount in each scenario. As RISKMEASURE. */
export function measure(total: ArrayLike<number>, settings: Settings): number {
  const rest = shared(settings);
  return numbersFrom("RISKMEASURE", "row", [column("total", total), settings.measure, ...rest])[0];
}

/** A weight for each scenario. A unit's losses times these add up to its allocation. As ALLOCWEIGHTS. */
export function weights(total: ArrayLike<number>, settings: Settings): number[] {
  const rest = shared(settings);
  return numbersFrom("ALLOCWEIGHTS", "column", [column("total", total), settings.measure, ...rest]);
}

/** The first parameter at which the measure equals the target. `param` holds any others. As CALIBRATERISK. */
export function calibrate(total: ArrayLike<number>, settings: CalibrateSettings): number {
  const rest = shared(settings, "target");
  return numbersFrom("CALIBRATERISK", "row", [
    column("total", total),
    settings.measure,
    table("target", [[settings.target]]),
    ...rest,
  ])[0];
}

/** The arguments that all four functions end with. A misspelt setting would otherwise be a wrong number. */
function shared(settings: Settings, ...own: string[]): unknown[] {
  if (typeof settings?.measure !== "string") {
    throw new InputError('settings: give a measure and its parameter, such as { measure: "tvar", param: 0.99 }.');
  }
  const known = ["measure", "param", "probs", "options", ...own];
  const unknown = Object.keys(settings).find((key) => !known.includes(key));
  if (unknown) throw new InputError(`settings: "${unknown}" is not a setting here. Use ${known.join(", ")}.`);
  return [parameters(settings.param), optionalColumn("probs", settings.probs), optionText(settings.options)];
}
