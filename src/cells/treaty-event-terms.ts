import { faultAt, shown } from "../engine/errors";
import type { SignedTreaty } from "../engine/programmes/signed-treaty";
import { folded, isBlankOrZero } from "./cell";
import { quoted } from "./messages";
import type { TermsRow } from "./terms";
import type { DecimalMark } from "./text-number";
import { EVENT_COLUMNS, type SignedColumn } from "./treaty-columns";
import { isUnlimited } from "./treaty-terms";
import { isLevelText, numberIn, textIn } from "./values";

const PER_EVENT = ["event", "occurrence"];
const PER_YEAR = ["year", "annual", "aggregate"];
const CHOOSE_PER = "Enter event or year. A quota share is per year.";
/** No reinstatement costs ten premiums, so such a rate is a percentage without its sign. */
const HIGHEST_RATE = 10;

type SignedRow = TermsRow<SignedColumn>;
type Reinstated = Pick<SignedTreaty, "reinstatements" | "rates">;
type EventTerms = Pick<SignedTreaty, "perEvent" | "franchise" | "aggDeductible" | "aggLimit"> & Reinstated;

const PER_YEAR_TERMS: EventTerms = {
  perEvent: false,
  franchise: 0,
  aggDeductible: 0,
  aggLimit: Infinity,
  reinstatements: 0,
  rates: [0],
};

/** An amount of 0 or more, where a blank is 0. */
export function treatyAmount(row: SignedRow, column: SignedColumn, mark: DecimalMark | null): number {
  const [cell, place] = [row.cell(column), row.place(column)];
  const remedy = "Enter an amount of 0 or more, or clear the cell.";
  if (isLevelText(cell)) throw faultAt(place, `${quoted(cell)} is not an amount.`, remedy);
  const amount = numberIn(cell ?? 0, place, remedy, mark);
  if (amount >= 0) return amount;
  throw faultAt(place, `${shown(amount)} is negative.`, remedy);
}

function isPerEvent(row: SignedRow, hasEvents: boolean): boolean {
  const [cell, place] = [row.cell("Per"), row.place("Per")];
  if (isBlankOrZero(cell)) {
    if (!hasEvents) return false;
    const remedy = row.has("Per") ? CHOOSE_PER : "Add the column Per, with event or year for each treaty.";
    throw faultAt(place, "with events, each treaty needs its Per.", remedy);
  }
  const word = folded(textIn(cell, place)).replace(/^per /, "");
  if (PER_YEAR.includes(word)) return false;
  if (!PER_EVENT.includes(word)) throw faultAt(place, `${quoted(cell)} is not what a treaty can be Per.`, CHOOSE_PER);
  if (hasEvents) return true;
  throw faultAt(place, "a treaty per event has no events to pay on.", "Give an event table, or set Per to year.");
}

function readRates(row: SignedRow, mark: DecimalMark | null): number[] {
  const [cell, place] = [row.cell("ReinstatementRate") ?? 0, row.place("ReinstatementRate")];
  const remedy = "Enter 100% for a whole premium, 0 if it is free, or one for each, as in 100%; 50%.";
  return (typeof cell === "string" ? cell.split(";") : [cell]).map((part) => {
    const rate = numberIn(part, place, remedy, mark);
    if (rate >= 0 && rate < HIGHEST_RATE) return rate;
    throw faultAt(place, `${shown(rate)} is ${shown(100 * rate)}% of the premium.`, remedy);
  });
}

function readReinstated(row: SignedRow, mark: DecimalMark | null): Reinstated {
  const rates = readRates(row, mark);
  if (!row.has("Reinstatements")) {
    if (rates.every((rate) => rate === 0)) return { reinstatements: Infinity, rates: [0] };
    throw faultAt(
      row.place("ReinstatementRate"),
      "there is a rate, but no number to charge it on.",
      "Add the column Reinstatements.",
    );
  }
  const [cell, place] = [row.cell("Reinstatements") ?? 0, row.place("Reinstatements")];
  const remedy = "Enter a whole number of 0 or more, or the word unlimited.";
  const count = isUnlimited(cell) ? Infinity : numberIn(cell, place, remedy, mark);
  if (!(count >= 0 && Math.floor(count) === count))
    throw faultAt(place, `${shown(count)} is no number of reinstatements.`, remedy);
  if (count > 0 && !row.has("ReinstatementRate"))
    throw faultAt(
      place,
      "reinstatements may be paid or free.",
      "Add the column ReinstatementRate, with 100%, say, or 0 for free.",
    );
  if (rates.length === 1 || rates.length === count || count === Infinity) return { reinstatements: count, rates };
  throw faultAt(
    row.place("ReinstatementRate"),
    `there are ${rates.length} rates, but Reinstatements is ${count}.`,
    "Give one rate for all, or one for each.",
  );
}

/** Whether a treaty is per event, and the terms that only such a treaty has. */
export function readEventTerms(
  row: SignedRow,
  limit: number,
  hasEvents: boolean,
  mark: DecimalMark | null,
): EventTerms {
  if (!isPerEvent(row, hasEvents)) {
    const stray = EVENT_COLUMNS.find(
      (column) => !isBlankOrZero(row.cell(column)) && !/^\s*0%?\s*$/.test(String(row.cell(column))),
    );
    if (!stray) return PER_YEAR_TERMS;
    throw faultAt(
      row.place(stray),
      `${stray} is a term of treaties per event.`,
      "Clear the cell, or set Per to event.",
    );
  }
  const reinstated = readReinstated(row, mark);
  const saysUnlimited = isUnlimited(row.cell("AggLimit"));
  const aggLimit = (saysUnlimited ? 0 : treatyAmount(row, "AggLimit", mark)) || Infinity;
  if (limit < Infinity && saysUnlimited && reinstated.reinstatements < Infinity)
    throw faultAt(
      row.place("AggLimit"),
      "the Reinstatements end the cover.",
      "Clear this cell, or set Reinstatements to unlimited.",
    );
  if (limit < Infinity && aggLimit === Infinity && !saysUnlimited && !row.has("Reinstatements")) {
    throw faultAt(
      row.place("AggLimit"),
      "a treaty per event must say how many limits it pays in a year.",
      "Add the columns Reinstatements and ReinstatementRate, or give an AggLimit.",
    );
  }
  return {
    perEvent: true,
    franchise: treatyAmount(row, "Franchise", mark),
    aggDeductible: treatyAmount(row, "AggDeductible", mark),
    aggLimit,
    ...reinstated,
  };
}
