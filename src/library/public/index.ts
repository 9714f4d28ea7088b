// The package's public surface, which is kept for good.
import { InputError as EngineError } from "../../engine/errors";

export * from "./allocating";
export * from "./decisions";
export * from "./tables";

/** Thrown for bad input. Its message names the cause, the place and the remedy. Rows and columns count from 1. */
export const InputError: new (message: string) => InputError = EngineError;
export type InputError = Error & { readonly name: "InputError" };
