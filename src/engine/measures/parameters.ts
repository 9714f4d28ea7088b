import { faultAt, shown } from "../errors";
import type { Where } from "../faults";

/** An end of a parameter's domain. */
export interface Bound {
  readonly value: number;
  readonly allowed: boolean;
}

export interface Parameter {
  /** As the reference writes it: `q`, `λ`. */
  readonly symbol: string;
  /** A few words, fit for a label. */
  readonly label: string;
  /** A level may be given as `"99%"` or `"1 in 100"`, an order as `"max"`. An amount is in the table's money. */
  readonly kind: "level" | "amount" | "order" | "whole" | "number";
  readonly lowest: Bound;
  readonly highest: Bound;
  /** Whether a larger value is the more cautious. */
  readonly riskRises: boolean;
  /** The span that a slider should offer. An amount has none. */
  readonly usual?: readonly [number, number];
}

export const atLeast = (value: number): Bound => ({ value, allowed: true });
export const above = (value: number): Bound => ({ value, allowed: false });
export const atMost = atLeast;
export const below = above;
export const UNBOUNDED = below(Infinity);

/** The confidence level that many measures take. */
export const LEVEL: Parameter = {
  symbol: "q",
  label: "Confidence level",
  kind: "level",
  lowest: above(0),
  highest: below(1),
  riskRises: true,
  usual: [0.5, 0.999],
};

export function allows({ lowest, highest, kind }: Parameter, value: number): boolean {
  return (
    (value > lowest.value || (lowest.allowed && value === lowest.value)) &&
    (value < highest.value || (highest.allowed && value === highest.value)) &&
    (kind !== "whole" || Number.isInteger(value))
  );
}

/** `0 < b ≤ 1`, `λ ≥ 0`, or the bare symbol if any number will do. */
export function domainOf({ symbol, lowest, highest, kind }: Parameter): string {
  const whole = kind === "whole" ? "whole " : "";
  if (lowest.value === -Infinity) return symbol;
  if (highest.value === Infinity) return `${whole}${symbol} ${lowest.allowed ? "≥" : ">"} ${lowest.value}`;
  return `${lowest.value} ${lowest.allowed ? "≤" : "<"} ${symbol} ${highest.allowed ? "≤" : "<"} ${highest.value}`;
}

/** What to type, where a level looks like a percentage or a return period. */
function levelHint(value: number): string {
  if (value > 1 && value < 100) {
    const period = Number.isInteger(value) && value <= 50 ? `, or "1 in ${value}" for a return period` : "";
    return `Type ${shown(value / 100, 12)} for ${value}%, or ${value}% with its sign${period}.`;
  }
  if (value >= 100) return `Type ${shown(1 - 1 / value, 12)} or "1 in ${value}".`;
  return `Type 0.99 for the worst 1 in 100.`;
}

/** Refuses a value outside its domain. `place` says where it was found, and `owner` whose parameter it is. */
export function checkParameter(parameter: Parameter, value: number, place: Where, owner: string): void {
  if (allows(parameter, value)) return;
  const remedy = parameter.kind === "level" ? levelHint(value) : "Enter a value in that range.";
  throw faultAt(place, `${owner} needs ${domainOf(parameter)}, not ${shown(value, 12)}.`, remedy);
}

/** A plain number, larger for more caution. */
export function numberParameter(
  symbol: string,
  label: string,
  lowest: Bound,
  highest: Bound,
  usual: readonly [number, number],
): Parameter {
  return { symbol, label, kind: "number", lowest, highest, riskRises: true, usual };
}

/** An amount of money, such as a company's assets. */
export function amountParameter(label: string, lowest = above(-Infinity)): Parameter {
  return { symbol: "b", label, kind: "amount", lowest, highest: UNBOUNDED, riskRises: true };
}

/** The values that a parameter may take, and which end is the cautious one. */
export type Domain = Pick<Parameter, "lowest" | "highest" | "riskRises">;
