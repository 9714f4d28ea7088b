import { faultAt, shown } from "../errors";
import type { Total } from "../scenarios/total";
import { groupedBy } from "./cover-classes";
import { Ledger } from "./ledger";
import type { SignedTreaty } from "./signed-treaty";
import { coveredSum } from "./tower";
import type { YearBook } from "./year-book";
import { eachYear, totalOverYears, type YearWeights } from "./year-weights";

/** An annual limit may pass the limits that it allows by this share, which is rounding. */
const LIMIT_TOLERANCE = 1e-12;

/** Each year's subject net of the treaties `beneath`: its sum, or for a treaty per event its largest occurrence. */
function subjectOver(book: YearBook, beneath: SignedTreaty[], treaty: SignedTreaty, weights: YearWeights): Total {
  const { covers, perEvent } = treaty;
  const ledger = new Ledger(book, beneath);
  const subjects = new Float64Array(weights.years.length);
  eachYear(ledger, weights, (place) => {
    for (let row = perEvent ? 1 : 0; row < ledger.rows; row++) {
      const subject = coveredSum(ledger.net, row * book.units, covers);
      subjects[place] = perEvent ? Math.max(subjects[place], subject) : subjects[place] + subject;
    }
  });
  return totalOverYears(subjects, weights);
}

function asAmounts(treaty: SignedTreaty, subject: Total): SignedTreaty {
  const amountOf = (point: number): number =>
    point === Infinity ? point : treaty.basis === "mean" ? point * subject.mean : subject.quantile(point);
  const [attach, exhaust] = [amountOf(treaty.attach), amountOf(treaty.exhaust)];
  if (exhaust > subject.tiesUpTo(attach))
    return { ...treaty, basis: "amount", attach, exhaust, limit: exhaust - attach };
  throw faultAt(
    treaty.placeOf("Exhaust"),
    `both ends of the layer come to ${shown(attach)}, which leaves no cover.`,
    "Move the levels further apart, or give amounts.",
  );
}

function checkAnnualLimit({ aggLimit, reinstatements, limit, placeOf }: SignedTreaty): void {
  const most = (reinstatements + 1) * limit;
  if (aggLimit === Infinity || aggLimit <= most * (1 + LIMIT_TOLERANCE)) return;
  throw faultAt(
    placeOf("AggLimit"),
    `${shown(aggLimit)} is above the ${shown(most)} that the limit and its Reinstatements allow.`,
    "Lower it, or set Reinstatements to unlimited.",
  );
}

/** The same treaties with every level and multiple of the mean turned into today's amount. */
export function inAmounts(book: YearBook, treaties: readonly SignedTreaty[], weights: YearWeights): SignedTreaty[] {
  const settled = [...treaties];
  const open = [...treaties.entries()].filter(([, { basis }]) => basis !== "amount");
  open.sort(([, a], [, b]) => a.inuring - b.inuring);
  for (const tower of groupedBy(open, ([, own]) => `${own.inuring} ${own.perEvent} ${own.covers.join()}`)) {
    const [[, first]] = tower;
    const beneath = settled.filter(({ inuring }) => inuring < first.inuring);
    const subject = subjectOver(book, beneath, first, weights);
    for (const [k, treaty] of tower) settled[k] = asAmounts(treaty, subject);
  }
  settled.forEach(checkAnnualLimit);
  return settled;
}
