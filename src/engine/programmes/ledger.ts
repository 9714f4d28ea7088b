import { InputError } from "../errors";
import { brief } from "../faults";
import { type CoverClass, coverClasses, groupedBy } from "./cover-classes";
import { reinstatementFactor, type SignedTreaty } from "./signed-treaty";
import { Tower, TreatyAccount } from "./tower";
import { loadYear, mostRowsInYear, type YearBook } from "./year-book";

/** Recoveries may pass a cell's loss by this share of its gross amount, which is rounding. */
const OVERPAYMENT_TOLERANCE = 1e-10;
const MOST_NAMED = 3;

/** The treaties with one inuring number. They all see the losses that lower numbers have left. */
interface Stage {
  readonly towers: readonly Tower[];
  readonly classes: readonly CoverClass[];
}

/** Works a programme through one year at a time, so that its memory is that of the busiest year. */
export class Ledger {
  /** The year's losses with a column for each unit. Row 0 is no occurrence, and the rest are in time order. */
  readonly gross: Float64Array;
  /** The same, less recoveries. Reinstatement premiums are not in it. */
  readonly net: Float64Array;
  /** How many of their rows the year fills. */
  rows = 0;
  /** Set by `sumNet`: the whole book's net loss, and the sum of its absolute terms, which bounds its rounding. */
  netTotal = 0;
  netSize = 0;
  /** One for each treaty, in the order given. */
  readonly accounts: readonly TreatyAccount[];
  private readonly stages: readonly Stage[];
  private year = 0;

  /** The treaties' terms are amounts. Unless `allowOverpayment`, recovering more than was lost is an error. */
  constructor(
    readonly book: YearBook,
    treaties: readonly SignedTreaty[],
    private readonly allowOverpayment = false,
  ) {
    const { units } = book;
    const mostRows = mostRowsInYear(book);
    this.gross = new Float64Array(mostRows * units);
    this.net = new Float64Array(mostRows * units);
    this.accounts = treaties.map((treaty) => new TreatyAccount(treaty, units));
    const inOrder = [...this.accounts].sort((a, b) => a.treaty.inuring - b.treaty.inuring);
    this.stages = groupedBy(inOrder, ({ treaty }) => treaty.inuring).map((stage) => {
      const groups = groupedBy(stage, ({ treaty }) => `${treaty.perEvent} ${treaty.covers.join()}`);
      const subjects = groups.map(([{ treaty }]) => treaty.covers);
      return {
        towers: groups.map((accounts) => new Tower(accounts, units, mostRows)),
        classes: coverClasses(units, subjects).filter(({ within }) => within.length > 0),
      };
    });
  }

  /** Settles a year, counted from 0. */
  settle(year: number): void {
    const { gross, net, accounts, stages } = this;
    const rows = loadYear(this.book, year, gross, net);
    this.rows = rows;
    this.year = year;
    for (let t = 0; t < accounts.length; t++) accounts[t].startYear();
    for (let s = 0; s < stages.length; s++) {
      const { towers, classes } = stages[s];
      let recovers = false;
      for (let k = 0; k < towers.length; k++) recovers = towers[k].settle(net, gross, rows) || recovers;
      if (recovers) for (let c = 0; c < classes.length; c++) this.deduct(stages[s], classes[c]);
    }
  }

  /** Adds up the settled year, with its reinstatement premiums. The sums go into fields, so that nothing is allocated. */
  sumNet(): void {
    const { net, accounts } = this;
    let total = 0;
    let size = 0;
    for (let at = 0, end = this.rows * this.book.units; at < end; at++) {
      total += net[at];
      size += Math.abs(net[at]);
    }
    for (let t = 0; t < accounts.length; t++) total += reinstatementPremium(accounts[t]);
    this.netTotal = total;
    this.netSize = size;
  }

  /** Adds each unit's sum over the year's rows of `gross` or `net` to the row of `into` that starts at `at`. */
  addSums(losses: Float64Array, into: Float64Array, at: number): void {
    const { units } = this.book;
    for (let j = 0, end = this.rows * units; j < units; j++) {
      let sum = 0;
      for (let from = j; from < end; from += units) sum += losses[from];
      into[at + j] += sum;
    }
  }

  /** Likewise for reinstatement premiums, which units share as they share each treaty's recoveries. */
  addReinstatements(into: Float64Array, at: number): void {
    for (let t = 0; t < this.accounts.length; t++) {
      const account = this.accounts[t];
      const premium = reinstatementPremium(account);
      if (premium === 0) continue;
      const { byUnit, recovery } = account;
      for (let j = 0; j < byUnit.length; j++) into[at + j] += premium * (byUnit[j] / recovery);
    }
  }

  private deduct({ towers }: Stage, { units: members, within }: CoverClass): void {
    const { net, gross, rows } = this;
    const { units } = this.book;
    for (let row = 0; row < rows; row++) {
      let kept = 1;
      for (let k = 0; k < within.length; k++) {
        const left = towers[within[k]].kept[row];
        if (left !== 1) kept = kept - 1 + left;
      }
      if (kept === 1) continue;
      for (let k = 0; k < members.length; k++) {
        const at = row * units + members[k];
        net[at] *= kept;
        if (kept > 0 || this.allowOverpayment) continue;
        if (-net[at] > OVERPAYMENT_TOLERANCE * gross[at]) throw this.overpayment(towers, within, row, members[k]);
        net[at] = 0;
      }
    }
  }

  private overpayment(towers: readonly Tower[], within: readonly number[], row: number, unit: number): InputError {
    const payers = within
      .flatMap((k) => (towers[k].kept[row] === 1 ? [] : towers[k].accounts))
      .filter(({ byUnit }) => byUnit[unit] > 0)
      .map(({ treaty }) => treaty);
    const names = payers.slice(0, MOST_NAMED).map(({ name }) => brief(name, 20));
    const last = payers.length > MOST_NAMED ? `${payers.length - MOST_NAMED} more` : names.pop();
    return new InputError({
      code: "overpayment",
      place: payers[payers.length - 1].placeOf("Inuring"),
      cause: `${names.join(", ")} and ${last} together recover more than was lost in year ${this.year + 1}.`,
      remedies: ["Give one a higher Inuring number, or keep the layers apart."],
    });
  }
}

/** What the year's reinstatements cost us, at the placed share. */
export function reinstatementPremium({ treaty, paid }: TreatyAccount): number {
  const premium = treaty.share * treaty.premium;
  return paid === 0 || premium === 0 ? 0 : premium * reinstatementFactor(treaty, paid);
}
