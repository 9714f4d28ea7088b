import { rankCovariance } from "../scenarios/rank-covariance";
import type { Distortion } from "../measures/definition";
import { distorted, groupDensities } from "../measures/distorted";
import type { Portfolio } from "../scenarios/portfolio";
import { weightedSums } from "../scenarios/kernel";
import { combine, rowWeights, type Weights } from "../scenarios/weights";
import type { Cession } from "./cession";
import { dependsOnTotalAlone } from "./treaty";

/** The two parts of a contract's allocation (Major, theorem 3). */
export interface TwoTerms {
  /** The distorted mean of its exposure gradients. */
  readonly e1: Float64Array;
  /** What a unit's growth does to its value by reordering the scenarios. */
  readonly e2: Float64Array;
}

/** Values contracts by a distortion, with the scenarios in the order of the gross total (Major, definition 3). */
export class Valuation {
  /** Each scenario's distorted probability. */
  readonly weights: Float64Array;
  private covariance: ((payments: Float64Array) => Weights) | undefined;

  constructor(
    private readonly portfolio: Portfolio,
    private readonly distortion: Distortion,
  ) {
    this.weights = rowWeights(distorted(distortion).weights(portfolio.total), portfolio.total);
  }

  /** E2 for a contract's payments. It is 0 on an exact table, whose order a small enough change leaves alone. */
  secondTerm(payments: Float64Array): Float64Array {
    const { table, total, units } = this.portfolio;
    if (!total.smooth) return new Float64Array(units);
    this.covariance ??= rankCovariance(total, groupDensities(this.distortion, total));
    // The weights add to 0, so any row will do as the centre that cancels a large mean.
    return weightedSums(table, combine(total.rows, [1, this.covariance(payments)]), null, table.values.slice(0, units));
  }

  termsOf(cession: Cession): TwoTerms {
    const { units } = this.portfolio;
    return {
      e1: cession.weighGradients(this.weights),
      e2: dependsOnTotalAlone(cession.treaty, units) ? new Float64Array(units) : this.secondTerm(cession.payments),
    };
  }
}
