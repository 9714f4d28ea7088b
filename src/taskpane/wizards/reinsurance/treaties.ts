import { type Cell, folded } from "../../../cells/cell";
import { readSlip, type Terms, writeSlip } from "./slip";
import { packRows } from "../../../cells/block";
import { readTreaties } from "../../../cells/treaties";

/** A treaty as it is typed. Units go by the pane's names for them. */
export interface Draft {
  /** Tells the cards apart as they come and go. */
  readonly key: number;
  readonly name: string;
  readonly slip: string;
  /** None stands for all. */
  readonly covers: readonly string[];
  readonly capUnit: string | null;
}

export interface Programme {
  readonly drafts: readonly Draft[];
  /** What 1 in the table stands for, such as 1,000,000. */
  readonly unit: number;
}

export const TREATY_HEADINGS = ["Name", "Covers", "Basis", "Attach", "Limit", "Exhaust", "Share", "CapUnit"];

export function blankDraft(others: readonly Draft[]): Draft {
  return { key: 1 + Math.max(0, ...others.map(({ key }) => key)), name: "", slip: "", covers: [], capUnit: null };
}

export function nameOf({ name }: Draft, place: number): string {
  return name.trim() || `Treaty ${place + 1}`;
}

/** A slip's terms, or why it has none. */
export function termsOf({ slip }: Draft, unit: number): Terms | string {
  try {
    return readSlip(slip, unit);
  } catch (error) {
    return (error as Error).message;
  }
}

/** Why the programme cannot be valued yet, on a table with these units. */
export function programmeProblem({ drafts, unit }: Programme, names: readonly string[]): string | undefined {
  for (const [k, draft] of drafts.entries()) {
    if (typeof termsOf(draft, unit) === "string") return `Type the terms of ${nameOf(draft, k)}.`;
    const lost = [...draft.covers, draft.capUnit].find((name) => name !== null && !names.includes(name));
    if (lost) return `${nameOf(draft, k)} refers to ${lost}, which this table does not have.`;
  }
  return undefined;
}

/** The rows of the `treaties` argument. `labels` are the units' names as the functions know them. */
export function treatyRows({ drafts, unit }: Programme, names: readonly string[], labels: readonly string[]): Cell[][] {
  const keys = labels.map(folded);
  // Names read better, but only numbers are sure where a name is repeated, is All, holds a plus or is not the pane's.
  const byNumber =
    new Set([...keys, "all"]).size <= keys.length ||
    labels.some((label, k) => label.includes("+") || label !== names[k]);
  // A function takes a number for a name first, and a leading 0 keeps it from being one.
  const numberOf = (digits: string): string => (keys.includes(digits) ? numberOf(`0${digits}`) : digits);
  const refer = (name: string): string =>
    byNumber ? numberOf(String(names.indexOf(name) + 1)) : labels[names.indexOf(name)];
  const bound = (value: number | undefined): Cell => (value === Infinity ? "unlimited" : (value ?? null));
  return drafts.map((draft, k) => {
    const { basis, attach, limit, exhaust, share } = readSlip(draft.slip, unit);
    const covers = draft.covers.map(refer).join(" + ") || (keys.includes("all") ? null : "All");
    const cap = draft.capUnit && refer(draft.capUnit);
    return [nameOf(draft, k), covers, basis, attach, bound(limit), bound(exhaust), share, cap];
  });
}

/** The drafts that a sheet's rows stand for, as the functions read them. */
export function draftsFrom(rows: readonly Cell[][], names: readonly string[], unit: number): Draft[] {
  const cells = rows.map((row) => row.slice(0, TREATY_HEADINGS.length));
  return readTreaties(packRows([TREATY_HEADINGS, ...cells]), names).map((treaty, key) => {
    const { name, covers, capUnit, basis, attach, exhaust, share } = treaty;
    const hasLimit = basis !== "quantile" && cells[key][TREATY_HEADINGS.indexOf("Limit")] !== "";
    const upper = hasLimit ? { limit: Number((exhaust - attach).toPrecision(12)) } : { exhaust };
    return {
      key,
      name,
      slip: writeSlip({ basis, attach, share, ...upper }, unit),
      covers: covers.length === names.length ? [] : covers.map((k) => names[k]),
      capUnit: capUnit === null ? null : names[capUnit],
    };
  });
}
