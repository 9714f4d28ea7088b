import { counted } from "../../cells/limits";

type Values = readonly (number | string | null | undefined)[];

export type NumberFormat = (value: number) => string;

function largest(values: Values): number {
  return values.reduce<number>(
    (most, value) => (typeof value === "number" ? Math.max(most, Math.abs(value)) : most),
    0,
  );
}

/** Decimals that show the largest value to about four figures. */
function decimalsFor(most: number): number {
  return most === 0 ? 0 : Math.min(12, Math.max(0, 3 - Math.floor(Math.log10(most))));
}

/** A fixed number of decimals, with thousands grouped and a true minus sign. */
export function fixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toLocaleString("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/** One format for a set of amounts, so that they line up. It turns to millions or billions to fit the pane. */
export function amountFormat(values: Values): NumberFormat {
  const most = largest(values);
  const [scale, suffix] = most >= 1e10 ? [1e9, "bn"] : most >= 1e6 ? [1e6, "m"] : [1, ""];
  return (value) => fixed(value / scale, decimalsFor(most / scale)) + suffix;
}

export function percent(value: number): string {
  return `${fixed(100 * value, 1)}%`;
}

/** The Excel number format for a set of amounts. A sheet has room for one more decimal, if a small amount needs it. */
export function amountCellFormat(values: Values): string {
  const least = decimalsFor(largest(values));
  const needsMore = values.some((value) => typeof value === "number" && decimalsFor(Math.abs(value)) > least + 1);
  const decimals = needsMore ? least + 1 : least;
  return decimals === 0 ? "#,##0" : `#,##0.${"0".repeat(decimals)}`;
}

export const PERCENT_CELL_FORMAT = "0.0%";

/** `1 unit`, `1,000 scenarios`. */
export function countOf(count: number, noun: string): string {
  return `${counted(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function sum(values: readonly (number | null)[]): number {
  return values.reduce<number>((total, value) => total + (value ?? 0), 0);
}
