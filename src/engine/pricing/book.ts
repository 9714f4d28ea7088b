import type { Distortion } from "../measures/definition";
import { distortedExceedance } from "../measures/distorted";
import { firstWhere } from "../numerics/search";
import { Sum } from "../numerics/sum";
import type { Ranking } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";

/** Totals that are not negative, backed by limited assets. A total above the assets is paid pro rata. */
export class Book {
  readonly ranking: Ranking;
  /** The first tie group whose total is not 0. Below it, units that offset each other are paid in full. */
  readonly firstPositive: number;
  /** The first of the tie groups that use up the assets, or the number of groups if none does. */
  readonly firstInDefault: number;
  /** Each group's probability. */
  readonly probabilities: Float64Array;
  /** What is paid in each group: min(Y, assets). */
  readonly paid: Float64Array;
  /** E min(Y, assets). */
  readonly loss: number;

  constructor(
    readonly total: Total,
    readonly assets: number,
  ) {
    const ranking = (this.ranking = total.ranking());
    const { levels, groups } = ranking;
    this.firstPositive = firstWhere(groups, (k) => levels[k] > total.tiesUpTo(0));
    this.firstInDefault = firstWhere(groups, (k) => k >= this.firstPositive && total.tiesUpTo(levels[k]) >= assets);
    this.paid = levels.slice().fill(0, 0, this.firstPositive).fill(assets, this.firstInDefault);
    this.probabilities = new Float64Array(groups);
    const loss = new Sum();
    for (let k = 0; k < groups; k++) {
      this.probabilities[k] = total.groupProbability(ranking, k);
      loss.add(this.probabilities[k] * this.paid[k]);
    }
    this.loss = this.isCertain ? this.mostPaid : loss.value;
  }

  get mostPaid(): number {
    return this.paid[this.paid.length - 1];
  }

  /** Whether every scenario pays the same, so that no distortion earns a margin. */
  get isCertain(): boolean {
    return this.paid[0] === this.mostPaid;
  }

  /** The part of each unit's loss that is paid in a group. */
  recovery(group: number): number {
    return group < this.firstInDefault ? 1 : this.assets / this.ranking.levels[group];
  }

  /** The premium whose margin is `target` times the capital, which is the assets less the premium. */
  premiumEarning(target: number): number {
    return this.loss + (target / (1 + target)) * (this.assets - this.loss);
  }

  /** Margin over capital. Each layer is funded by its premium g(S), and by capital for the rest. */
  returnUnder(distortion: Distortion): number {
    const { paid, ranking } = this;
    const distorted = distortedExceedance(distortion, ranking);
    let margin = 0;
    let capital = this.assets - this.mostPaid;
    for (let k = 1; k < paid.length; k++) {
      margin += (paid[k] - paid[k - 1]) * (distorted[k] - ranking.exceedance[k]);
      capital += (paid[k] - paid[k - 1]) * (1 - distorted[k]);
    }
    return margin / Math.max(0, capital);
  }

  /** The return at the highest premium of any distortion, which is the most that can be paid. */
  get highestReturn(): number {
    return this.isCertain ? 0 : (this.mostPaid - this.loss) / (this.assets - this.mostPaid);
  }
}
