import { folded } from "../../cells/cell";
import { isInputError } from "../../engine/errors";
import type { Setting } from "../book/memory";
import { readSlip, type SlipTerms } from "./slip";
import { isQuotaShareSlip } from "./slip-words";

/** A unit that a treaty can cover. Its id follows a renamed column, and its name finds it again in another table. */
export interface UnitRef {
  readonly id: string;
  readonly name: string;
}

/** A treaty as it is typed. */
export interface TreatyDraft {
  /** Tells the cards apart as they come and go. */
  readonly key: number;
  readonly name: string;
  readonly slip: string;
  /** None stands for all. */
  readonly covers: readonly UnitRef[];
  readonly capUnit?: UnitRef;
  readonly inuring?: number;
  /** The programmes that it is in, joined by `+`. */
  readonly programmes?: string;
  /** Why the row that it came from could not be read. It holds until the slip is retyped. */
  readonly rowFault?: string;
}

export interface TreatySet {
  readonly drafts: readonly TreatyDraft[];
  /** What 1 in the table stands for, such as 1,000,000. */
  readonly scale: number;
}

/** How treaties are to be applied: by gradient, or as signed to a book of years alone or to one with events. */
export type TreatyUse = "gradient" | "years" | "events";

/** A draft that has been understood. Units are numbered from 0. */
export interface StatedTreaty {
  readonly draft: TreatyDraft;
  readonly name: string;
  readonly terms: SlipTerms;
  readonly covers: readonly number[];
  readonly capUnit: number | null;
}

export function blankDraft(others: readonly TreatyDraft[]): TreatyDraft {
  return { key: 1 + Math.max(0, ...others.map(({ key }) => key)), name: "", slip: "", covers: [] };
}

export const NO_TREATIES: TreatySet = { drafts: [blankDraft([])], scale: 1 };

/** The Programme wizard's treaties. */
export const PROGRAMME_TREATIES: Setting<TreatySet> = { key: "programme.treaties", initial: NO_TREATIES };

export function draftName({ name }: TreatyDraft, place: number): string {
  return name.trim() || `Treaty ${place + 1}`;
}

/** The unit's place, or -1 if the table has none such. */
export function placeOfUnit(units: readonly UnitRef[], { id, name }: UnitRef): number {
  const place = units.findIndex((unit) => unit.id === id);
  return place >= 0 ? place : units.findIndex((unit) => folded(unit.name) === folded(name));
}

/** The terms with what they imply filled in, or why they will not do for this use. */
function fittedTo(use: TreatyUse, terms: SlipTerms): SlipTerms | string {
  const { franchise, aggDeductible, aggLimit, reinstatements, premium, limit, exhaust, basis } = terms;
  const hasEventTerms = [franchise, aggDeductible, aggLimit, reinstatements].some((term) => term !== undefined);
  const per =
    terms.per ??
    (hasEventTerms ? "event" : use !== "events" || isQuotaShareSlip(terms) || basis === "mean" ? "year" : undefined);
  if (use === "gradient") {
    if (per === "event" || premium)
      return "Terms per event and premiums are not used here. Type this treaty under Programme.";
    return terms;
  }
  if (!per) return "Add per event, or per year for a cover on the year's total.";
  if (per === "year")
    return hasEventTerms
      ? "Reinstatements, annual terms and a franchise are for treaties per event."
      : { ...terms, per };
  if (use === "years") return "A treaty per event needs an event table. Choose one above.";
  if (basis === "mean") return "A layer on the mean is per year.";
  if (reinstatements !== undefined || aggLimit || (limit ?? exhaust) === Infinity) return { ...terms, per };
  return "Add its reinstatements, as in 1 reinstatement at 100%, no reinstatements or unlimited free reinstatements.";
}

/** A slip's terms, or why it has none. */
export function termsOfDraft({ slip, rowFault }: TreatyDraft, scale: number, use: TreatyUse): SlipTerms | string {
  try {
    return rowFault ?? fittedTo(use, readSlip(slip, scale));
  } catch (error) {
    if (isInputError(error)) return error.message;
    throw error;
  }
}

/** Every treaty, or what the user must do first. */
export function statedTreaties(
  { drafts, scale }: TreatySet,
  units: readonly UnitRef[],
  use: TreatyUse,
): StatedTreaty[] | string {
  const stated: StatedTreaty[] = [];
  for (const [k, draft] of drafts.entries()) {
    const [name, terms] = [draftName(draft, k), termsOfDraft(draft, scale, use)];
    if (typeof terms === "string") return `${draft.slip.trim() ? "Mend" : "Type"} the terms of ${name}.`;
    const lost = [...draft.covers, draft.capUnit].find((unit) => unit && placeOfUnit(units, unit) < 0);
    if (lost) return `${name} refers to ${lost.name}, which this table does not have.`;
    const named = new Set(draft.covers.map((unit) => placeOfUnit(units, unit)));
    const covers = [...units.keys()].filter((place) => named.size === 0 || named.has(place));
    stated.push({ draft, name, terms, covers, capUnit: draft.capUnit ? placeOfUnit(units, draft.capUnit) : null });
  }
  return stated;
}
