import { StringValueObject } from "@univerjs/engine-formula";
import { type ErrorValue, FormulaError, isErrorValue, type Scalar } from "./values";

/** Excel shows and compares numbers to 15 figures. */
export const toFifteenFigures = (value: number): number => Number(value.toPrecision(15));

export function asNumber(value: Scalar): number | ErrorValue {
  if (typeof value === "number" || isErrorValue(value)) return value;
  if (typeof value !== "string") return Number(value);
  const parsed = StringValueObject.create(value).convertToNumberObjectValue();
  return parsed.isNumber() ? Number(parsed.getValue()) : { error: "#VALUE!", note: `"${value}" is not a number.` };
}

export function asText(value: Exclude<Scalar, ErrorValue>): string {
  if (typeof value === "string") return value;
  return String(typeof value === "number" ? toFifteenFigures(value) : (value ?? "")).toUpperCase();
}

export function asBoolean(value: Scalar): boolean | ErrorValue {
  if (isErrorValue(value)) return value;
  if (typeof value !== "string") return Boolean(value);
  if (/^(?:true|false)$/i.test(value)) return value.toLowerCase() === "true";
  return { error: "#VALUE!", note: `"${value}" is neither TRUE nor FALSE.` };
}

export function asWholeNumber(value: Scalar): number {
  const number = asNumber(value);
  if (isErrorValue(number)) throw new FormulaError(number);
  return Math.trunc(number);
}
