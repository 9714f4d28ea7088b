import { faultAt, shown } from "../engine/errors";
import { brief, fn, say } from "../engine/faults";
import { inuringClash, type SignedTreaty } from "../engine/programmes/signed-treaty";
import type { Block } from "./block";
import { folded, isBlankOrZero } from "./cell";
import { quoted } from "./messages";
import { markOfColumns, readTerms, type TermsRow } from "./terms";
import type { DecimalMark } from "./text-number";
import { SIGNED_LAYOUT, type SignedColumn } from "./treaty-columns";
import { readEventTerms, treatyAmount } from "./treaty-event-terms";
import { readSharedTerms, type TreatyContext, upperColumn } from "./treaty-terms";
import { UnitFinder } from "./unit-finder";
import { numberIn, textIn } from "./values";

const AMOUNTS = ["Attach", "Exhaust", "Limit", "Share", "Franchise", "AggDeductible", "AggLimit", "Premium"] as const;

type SignedRow = TermsRow<SignedColumn>;

/** A treaty, with the row that states it. */
export interface ListedTreaty extends SignedTreaty {
  readonly row: SignedRow;
  /** The programmes that it is in. None stands for all. */
  readonly programmes: readonly string[];
}

export interface NamedProgramme {
  readonly name: string;
  readonly treaties: readonly ListedTreaty[];
}

function readInuring(row: SignedRow): number {
  const [place, remedy] = [row.place("Inuring"), "Enter 1 for the treaties that pay first, 2 for the next, and so on."];
  const inuring = numberIn(row.cell("Inuring") ?? 0, place, remedy) || 1;
  if (Number.isInteger(inuring) && inuring >= 1) return inuring;
  throw faultAt(place, `${shown(inuring)} is not a whole number from 1.`, remedy);
}

function readProgrammeNames(row: SignedRow): string[] {
  const [cell, place] = [row.cell("Programme"), row.place("Programme")];
  if (isBlankOrZero(cell)) return [];
  const names = textIn(cell, place)
    .split("+")
    .map((name) => name.trim());
  if (names.includes("")) throw faultAt(place, `${quoted(cell)} has a + with no programme beside it.`, "Remove it.");
  const taken = names.find((name) => ["gross", "all"].includes(folded(name)));
  if (taken === undefined) return names;
  throw faultAt(
    place,
    `${quoted(taken)} cannot name a programme.`,
    "Choose another name, or clear the cell for a treaty that is in all.",
  );
}

export function readSignedRow(row: SignedRow, place: number, context: TreatyContext, hasEvents: boolean): ListedTreaty {
  const shared = readSharedTerms(row, place, context);
  if (shared.attach < 0) throw faultAt(row.place("Attach"), `${shown(shared.attach)} is negative.`, "Enter 0 or more.");
  const eventTerms = readEventTerms(row, shared.limit, hasEvents, context.mark);
  if (eventTerms.perEvent && shared.basis === "mean")
    throw faultAt(
      row.place("Basis"),
      "mean is for treaties per year.",
      "Set Basis to amount or quantile, or Per to year.",
    );
  return {
    ...shared,
    ...eventTerms,
    premium: treatyAmount(row, "Premium", context.mark),
    inuring: readInuring(row),
    programmes: readProgrammeNames(row),
    row,
    placeOf: (term) => row.place(term === "Exhaust" ? upperColumn(row) : term),
  };
}

export function markOfAmounts(rows: readonly SignedRow[]): DecimalMark | null {
  return markOfColumns(rows, AMOUNTS);
}

/** Every row of a table of signed treaties, on units called `names`. */
export function readSignedTreaties(block: Block | null, names: readonly string[], hasEvents: boolean): ListedTreaty[] {
  const rows = readTerms(block, SIGNED_LAYOUT);
  const context = { units: new UnitFinder(names), mark: markOfAmounts(rows) };
  return rows.map((row, k) => readSignedRow(row, k, context, hasEvents));
}

/** Without the column Inuring every treaty sees the gross loss, which is a guess where the order matters. */
function checkOrderIsGiven(treaties: readonly ListedTreaty[]): void {
  const clash = treaties[0].row.has("Inuring") ? undefined : inuringClash(treaties);
  if (!clash) return;
  throw faultAt(
    clash[1].row.place(),
    `${brief(clash[0].name)} and ${brief(clash[1].name)} cover the same unit, so their order matters.`,
    "Add the column Inuring, with 1 for the treaty that pays first and 2 for the next.",
  );
}

/** The programmes that the treaties name, in order of first mention. */
export function namedProgrammes(treaties: readonly ListedTreaty[]): NamedProgramme[] {
  const names = new Map<string, string>();
  for (const name of treaties.flatMap(({ programmes }) => programmes))
    if (!names.has(folded(name))) names.set(folded(name), name);
  return [...names].map(([key, name]) => {
    const members = treaties.filter(
      ({ programmes }) => programmes.length === 0 || programmes.map(folded).includes(key),
    );
    checkOrderIsGiven(members);
    return { name, treaties: members };
  });
}

/** The treaties, which must all be in force together. */
export function onlyProgramme(treaties: readonly ListedTreaty[]): readonly ListedTreaty[] {
  const [first, second] = namedProgrammes(treaties) as (NamedProgramme | undefined)[];
  if (first && second) {
    throw faultAt(
      second.treaties.find(({ programmes }) => programmes.length > 0)!.row.place("Programme"),
      `${quoted(first.name)} and ${quoted(second.name)} are two programmes, and only one can be in force.`,
      "Keep the treaties of one.",
      say`${fn("TREATYCOMPARE")} sets them side by side.`,
    );
  }
  checkOrderIsGiven(treaties);
  return treaties;
}
