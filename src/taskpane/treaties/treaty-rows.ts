import { type Cell, folded } from "../../cells/cell";
import type { SignedColumn } from "../../cells/treaty-columns";
import { inQuotes } from "../calls/formula";
import { amountInput, amountOrLevelInput, orWords, rateInput, wordInput } from "../sheets/input-kinds";
import type { SheetBuilder } from "../sheets/sheet-builder";
import { REOPEN } from "../sheets/status";
import { type TermColumn, writeTerms } from "../sheets/terms-cells";
import type { StatedTreaty, UnitRef } from "./drafts";
import { returnPeriodOf } from "./slip-words";

export const TREATIES_LABEL = "Treaties";
export const SCALE_LABEL = "Amounts are in";

export type TreatyHeading = SignedColumn | "CapUnit";

/** The headings of the terms that state a layer. */
export const LAYER_HEADINGS = ["Basis", "Attach", "Limit", "Exhaust", "Share"] as const;

const AMOUNT = amountInput({ atLeast: 0 });
const POINT = amountOrLevelInput(true);

/** What a sheet's cells may hold, so that Status can name the row and the column of a slip. */
const COLUMN_RULES: Partial<Record<TreatyHeading, Omit<TermColumn, "heading">>> = {
  Per: { kind: wordInput(["event", "occurrence", "year", "annual", "aggregate"]), needed: true },
  Basis: { kind: wordInput(["amount", "quantile", "mean"]) },
  Attach: { kind: POINT, needed: true },
  Limit: { kind: orWords(amountInput({ above: 0 }), "unlimited") },
  Exhaust: { kind: orWords(POINT, "unlimited") },
  Share: { kind: rateInput({ atLeast: 0, atMost: 1 }), needed: true },
  Franchise: { kind: AMOUNT },
  AggDeductible: { kind: AMOUNT },
  AggLimit: { kind: orWords(AMOUNT, "unlimited") },
  Reinstatements: { kind: orWords(AMOUNT, "unlimited") },
  ReinstatementRate: { format: "0.0#%" },
  Premium: { kind: AMOUNT },
  Inuring: { kind: amountInput({ atLeast: 1 }), needed: true },
};

/** How a table of treaties refers to each unit. `labels` are the units' names as the functions know them. */
function referencesTo(units: readonly UnitRef[], labels: readonly string[]): string[] {
  const keys = labels.map(folded);
  // Names read better, but only numbers are sure where a name is repeated, is All, holds a plus or is not the pane's.
  const byNumber =
    new Set([...keys, "all"]).size <= keys.length ||
    labels.some((label, k) => label.includes("+") || label !== units[k].name);
  // A function takes a number for a name first, and a leading 0 keeps it from being one.
  const numberOf = (digits: string): string => (keys.includes(digits) ? numberOf(`0${digits}`) : digits);
  return labels.map((label, k) => (byNumber ? numberOf(String(k + 1)) : label));
}

/** The `treaties` argument: these headings, and a row for each treaty. */
export function treatyCells(
  treaties: readonly StatedTreaty[],
  headings: readonly TreatyHeading[],
  units: readonly UnitRef[],
  labels: readonly string[],
): Cell[][] {
  const references = referencesTo(units, labels);
  const all = labels.map(folded).includes("all") ? null : "All";
  const rows = treaties.map(({ draft, name, terms, covers, capUnit }) => {
    const { per, rates = [0], asPeriods } = terms;
    const point = (value: number | undefined): Cell =>
      value === Infinity ? "unlimited" : ((value && asPeriods ? returnPeriodOf(value) : undefined) ?? value ?? null);
    const reinstatements = terms.reinstatements ?? Infinity;
    const rate =
      rates.length > 1 ? rates.map((each) => `${Number((100 * each).toPrecision(14))}%`).join("; ") : rates[0];
    const cells: Record<TreatyHeading, Cell | undefined> = {
      Name: name,
      Covers: draft.covers.length > 0 ? covers.map((unit) => references[unit]).join(" + ") : all,
      Per: per,
      Basis: terms.basis,
      Attach: point(terms.attach),
      Limit: point(terms.limit),
      Exhaust: point(terms.exhaust),
      Share: terms.share,
      CapUnit: references[capUnit ?? -1],
      Franchise: terms.franchise,
      AggDeductible: terms.aggDeductible,
      AggLimit: terms.aggLimit,
      Reinstatements: per === "event" ? (reinstatements === Infinity ? "unlimited" : reinstatements) : null,
      ReinstatementRate: per === "event" ? rate : null,
      Premium: terms.premium,
      Inuring: draft.inuring ?? 1,
      Programme: draft.programmes?.trim() || null,
    };
    return headings.map((heading) => cells[heading] ?? null);
  });
  return [[...headings], ...rows];
}

/** Writes the table of treaties among a sheet's inputs, and gives its address with its headings. */
export function writeTreaties(sheet: SheetBuilder, [headings, ...rows]: readonly Cell[][], scale: number): string {
  const note = "What 1 stands for in the losses, and so in the treaties below.";
  sheet.derived(SCALE_LABEL, scale, { format: "#,##0", note });
  const columns = (headings as TreatyHeading[]).map((heading) => ({ heading, ...COLUMN_RULES[heading] }));
  return writeTerms(sheet, TREATIES_LABEL, columns, rows).headed;
}

/** Has Status give the likeliest cause if the report in this cell fails. Call it after the inputs' own checks. */
export function checkTreatiesApply(sheet: SheetBuilder, report: string): void {
  const advice = `The treaties cannot be applied. If a unit has been renamed, retype it under Covers. ${REOPEN} to see any other cause.`;
  sheet.check(`${TREATIES_LABEL}, applied`, `NOT(ISERROR(${report}))`, inQuotes(advice));
}
