import { annualCover, type SignedTreaty } from "./signed-treaty";

/** An amount this near to one of a treaty's terms, as a share of the gross subject, counts as equal to it. */
const TERM_TOLERANCE = 1e-12;

/** What one treaty, whose terms are amounts, has paid so far in a year. */
export class TreatyAccount {
  /** For 100% of the layer. */
  paid = 0;
  /** Whether a whole limit has been put into the layer. */
  hadFullLimit = false;
  /** Each unit's recovery, at the placed share. */
  readonly byUnit: Float64Array;
  private readonly cover: number;
  private deductibleLeft: number;
  /** The rounding that the year's sum of losses to the layer may hold. */
  private slack = 0;
  private wasReached = false;

  constructor(
    readonly treaty: SignedTreaty,
    units: number,
  ) {
    this.byUnit = new Float64Array(units);
    this.cover = annualCover(treaty);
    this.deductibleLeft = treaty.aggDeductible;
  }

  /** At the placed share. */
  get recovery(): number {
    return this.treaty.share * this.paid;
  }

  get isExhausted(): boolean {
    return this.paid === this.cover;
  }

  startYear(): void {
    if (!this.wasReached) return;
    this.paid = this.slack = 0;
    this.wasReached = this.hadFullLimit = false;
    this.deductibleLeft = this.treaty.aggDeductible;
    for (let j = 0; j < this.byUnit.length; j++) this.byUnit[j] = 0;
  }

  /** Presents a loss to the treaty, and returns what 100% of the layer pays for it. */
  claim(subject: number, grossSubject: number): number {
    const { attach, limit, franchise, aggDeductible } = this.treaty;
    const near = TERM_TOLERANCE * grossSubject;
    const excess = subject - attach;
    if (excess <= near || subject < franchise - near) return 0;
    const inLayer = excess >= limit - near ? limit : excess;
    this.hadFullLimit ||= inLayer === limit;
    this.wasReached = true;
    this.slack += near;

    const due = inLayer - this.deductibleLeft;
    this.deductibleLeft = Math.max(0, -due);
    if (aggDeductible > 0 && this.paid === 0 && due <= this.slack) return 0;
    const left = this.cover - this.paid;
    this.paid = due >= left - this.slack ? this.cover : this.paid + due;
    return Math.min(due, left);
  }
}

/** Treaties that see the same subject: the same units, at the same inuring number, all per event or all per year. */
export class Tower {
  /** For each row of the year, the share of the subject that this tower leaves. */
  readonly kept: Float64Array;
  private readonly covers: readonly number[];
  private readonly perEvent: boolean;
  private readonly lowestAttach: number;
  /** For treaties per year, each unit's net loss in the whole year. */
  private readonly yearSums: Float64Array;

  constructor(
    readonly accounts: readonly TreatyAccount[],
    private readonly units: number,
    mostRows: number,
  ) {
    ({ covers: this.covers, perEvent: this.perEvent } = accounts[0].treaty);
    this.lowestAttach = accounts.reduce((lowest, { treaty }) => Math.min(lowest, treaty.attach), Infinity);
    this.kept = new Float64Array(mostRows);
    this.yearSums = new Float64Array(units);
  }

  /** Settles a year's rows, of which the first is no occurrence. Returns whether anything was recovered. */
  settle(net: Float64Array, gross: Float64Array, rows: number): boolean {
    return this.perEvent ? this.settleEach(net, gross, rows) : this.settleWhole(net, gross, rows);
  }

  private settleEach(net: Float64Array, gross: Float64Array, rows: number): boolean {
    const { kept, units, covers, lowestAttach } = this;
    let recovers = false;
    kept[0] = 1;
    for (let row = 1, at = units; row < rows; row++, at += units) {
      const subject = coveredSum(net, at, covers);
      kept[row] = subject > lowestAttach ? this.claimAll(subject, coveredSum(gross, at, covers), net, at) : 1;
      recovers ||= kept[row] !== 1;
    }
    return recovers;
  }

  private settleWhole(net: Float64Array, gross: Float64Array, rows: number): boolean {
    const { kept, units, covers, yearSums } = this;
    let grossSubject = 0;
    for (let k = 0; k < covers.length; k++) {
      let sum = 0;
      for (let at = covers[k]; at < rows * units; at += units) {
        sum += net[at];
        grossSubject += gross[at];
      }
      yearSums[covers[k]] = sum;
    }
    const subject = coveredSum(yearSums, 0, covers);
    const share = subject > this.lowestAttach ? this.claimAll(subject, grossSubject, yearSums, 0) : 1;
    for (let row = 0; row < rows; row++) kept[row] = share;
    return share !== 1;
  }

  /**
   * Presents one loss to every layer, and returns the share of it that is left. That is built up as slope · subject +
   * level, and not by subtraction, so that losses which all leave the same retention still tie however large they were.
   */
  private claimAll(subject: number, grossSubject: number, losses: Float64Array, at: number): number {
    const { accounts, covers } = this;
    let slope = 1;
    let level = 0;
    for (let t = 0; t < accounts.length; t++) {
      const paid = accounts[t].claim(subject, grossSubject);
      if (paid === 0) continue;
      const { treaty, byUnit } = accounts[t];
      const followsSubject = paid === subject - treaty.attach;
      if (followsSubject) slope -= treaty.share;
      level += treaty.share * (followsSubject ? treaty.attach : -paid);
      const part = (treaty.share * paid) / subject;
      for (let k = 0; k < covers.length; k++) byUnit[covers[k]] += part * losses[at + covers[k]];
    }
    return slope + level / subject;
  }
}

/** The sum over the covered units of the row that starts at `at`. */
export function coveredSum(losses: Float64Array, at: number, covers: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < covers.length; k++) sum += losses[at + covers[k]];
  return sum;
}
