// A programme worked cell by cell, as the manual states it, with none of the engine's shortcuts.
import fc from "fast-check";
import { sum } from "../../support/formulas";

export const UNITS = ["A", "B", "C"];
export const YEARS = 6;
const COLUMNS =
  "Name Covers Per Attach Limit Share Franchise AggDeductible AggLimit Reinstatements ReinstatementRate Premium Inuring Basis";

const clip = (value, most) => Math.min(Math.max(value, 0), most);
const word = (value) => (value === Infinity ? "unlimited" : value);

export function coverOf({ per, limit, aggLimit, reinstatements }) {
  return per === "year" ? limit : Math.min(aggLimit || Infinity, (reinstatements + 1) * limit);
}

function factorOf(treaty, paid) {
  let left = treaty.limit < Infinity ? Math.min(paid, coverOf(treaty) - treaty.limit) : 0;
  let factor = 0;
  for (let k = 0; left > 0; k++, left -= treaty.limit)
    factor += ((treaty.rates[k] ?? treaty.rates.at(-1)) * Math.min(left, treaty.limit)) / treaty.limit;
  return factor;
}

/** What one treaty recovers of each cell of a year, whose first row is no occurrence. */
function recover(treaty, cells) {
  const { covers, per, attach, limit, share, franchise, aggDeductible } = treaty;
  const covered = cells.map((row) => row.map((loss, j) => (covers.includes(j) ? loss : 0)));
  const part = (row, amount, subject) => row.map((loss) => (amount > 0 ? (share * amount * loss) / subject : 0));
  if (per === "year") {
    const subject = sum(covered.flat());
    const paid = clip(subject - attach, limit);
    return { paid, parts: covered.map((row) => part(row, paid, subject)) };
  }
  let [inLayer, paid] = [0, 0];
  const parts = covered.map((row, k) => {
    const [subject, before] = [sum(row), paid];
    if (k > 0 && subject >= franchise - 1e-10) inLayer += clip(subject - attach, limit);
    paid = clip(inLayer - aggDeductible, coverOf(treaty));
    return part(row, paid - before, subject);
  });
  return { paid, parts };
}

const byUnit = (rows) => UNITS.map((_, j) => sum(rows.map((row) => row[j])));

/** Each year's gross and net losses by unit, and each treaty's account. */
export function workYears({ annual, events, treaties }) {
  return annual.map((own, year) => {
    const gross = [own, ...events.filter(([when]) => when === year + 1).map((row) => row.slice(1))];
    const accounts = [];
    let cells = gross;
    for (const inuring of [1, 2, 3, 4]) {
      const seen = cells;
      treaties.forEach((treaty, t) => {
        if (treaty.inuring !== inuring) return;
        const { paid, parts } = recover(treaty, seen);
        cells = cells.map((row, k) => row.map((loss, j) => loss - parts[k][j]));
        const factor = treaty.per === "event" ? factorOf(treaty, paid) : 0;
        const recoveries = byUnit(parts);
        const premiums = recoveries.map((amount) => (paid > 0 ? (treaty.premium * factor * amount) / paid : 0));
        accounts[t] = { paid, factor, recoveries, premiums };
      });
      if (cells.flat().some((loss) => loss < -1e-9)) accounts.overpays = true;
    }
    const net = byUnit([...cells, ...accounts.map(({ premiums }) => premiums)]);
    return { gross: byUnit(gross), net, accounts, overpays: Boolean(accounts.overpays) };
  });
}

/** The arguments `range`, `events` and `treaties`. */
export function argumentsOf({ annual, events, treaties }) {
  const rows = treaties.map((treaty, t) => {
    const { covers, per, attach, limit, share, franchise, aggDeductible, aggLimit, reinstatements, rates } = treaty;
    const eventTerms = [franchise, aggDeductible, aggLimit, word(reinstatements), rates.join("; ")];
    const layer = [`T${t + 1}`, covers.map((j) => UNITS[j]).join("+"), per, attach, word(limit), share];
    return [
      ...layer,
      ...eventTerms.map((term) => (per === "event" ? term : "")),
      treaty.premium,
      treaty.inuring,
      "amount",
    ];
  });
  return [
    [UNITS, ...annual],
    [["Year", ...UNITS], ...events],
    [COLUMNS.split(" "), ...rows],
  ];
}

const tenths = (most) => fc.integer({ min: 0, max: 10 * most }).map((count) => count / 10);
const often0 = (most) => fc.oneof(fc.constant(0), tenths(most));
const losses = (most) => fc.array(often0(most), { minLength: 3, maxLength: 3 });

export const anyTreaty = fc
  .record({
    covers: fc.subarray([0, 1, 2], { minLength: 1 }),
    per: fc.constantFrom("event", "event", "year"),
    attach: often0(40),
    limit: fc.oneof({ weight: 4, arbitrary: tenths(30).map((width) => width + 1) }, fc.constant(Infinity)),
    share: fc.constantFrom(1, 0.9, 0.25, 0.1),
    franchise: often0(30),
    aggDeductible: often0(20),
    aggLimit: often0(60),
    reinstatements: fc.constantFrom(0, 1, 2, Infinity),
    rates: fc.constantFrom([0], [1], [1, 0.5]),
    premium: tenths(9),
    inuring: fc.integer({ min: 1, max: 4 }),
  })
  .map((treaty) => ({
    ...treaty,
    aggLimit: Math.min(treaty.aggLimit, (treaty.reinstatements + 1) * treaty.limit),
    rates: treaty.reinstatements < 2 ? treaty.rates.slice(0, 1) : treaty.rates,
  }));

export const anyBook = fc.record({
  annual: fc.array(losses(15), { minLength: YEARS, maxLength: YEARS }),
  events: fc.array(
    fc.tuple(fc.integer({ min: 1, max: YEARS }), losses(35)).map((row) => row.flat()),
    { maxLength: 24, size: "max" },
  ),
  treaties: fc.array(anyTreaty, { minLength: 1, maxLength: 5 }),
});

/** A book whose treaties never recover more than was lost. */
export const soundBook = anyBook.filter((book) => !workYears(book).some(({ overpays }) => overpays));
