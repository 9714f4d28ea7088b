import { faultAt, shown } from "../errors";
import { fn, say } from "../faults";
import { neighbourhoodOf } from "../scenarios/neighbourhood";
import type { Total } from "../scenarios/total";
import { shareWithinGroups, type Weights } from "../scenarios/weights";
import type { Influence, MeasureDefinition } from "./definition";
import { above, numberParameter, UNBOUNDED } from "./parameters";
import { outOfReach } from "./reach";
import { chanceAbove, retentionFor, stopLoss } from "./stop-loss";

/** The mean of the claims of which the default put is a share. */
export function meanClaims(claims: Total): number {
  if (claims.mean > claims.tieFloor) return claims.mean;
  throw faultAt(
    "measure",
    `myersread needs claims whose mean total is above 0, not ${shown(claims.mean)}.`,
    "Give losses, or choose another measure.",
    say`For a table of profits or net losses, give ${fn("MYERSREAD")} the claims too.`,
  );
}

/** The scenarios that default when capital leaves a put of this value: E[X given Y > K] as weights, and P(Y > K). */
export function inDefault(total: Total, put: number): { weights: Weights; chance: number } {
  const ranking = total.ranking();
  const { firstAbove } = retentionFor(total, put);
  const chance = ranking.exceedance[firstAbove];
  const shares = new Float64Array(ranking.groups - firstAbove).map(
    (_, k) => total.groupProbability(ranking, firstAbove + k) / chance,
  );
  return { weights: shareWithinGroups(total, ranking, shares, firstAbove), chance };
}

/**
 * With P = P(Y > K) and A the allocation, a scenario adds ((X − A) 1{Y > K} − a X) / P at a fixed K. It also moves K by
 * ((Y − K)₊ − a Y) / P, and A moves with K at the rate density · (A − E[X given Y = K]) / P.
 */
function capitalInfluence(total: Total, ratio: number, capital: number): Influence | null {
  const near = neighbourhoodOf(total, capital);
  if (!near) return null;
  const { values: totals, rows } = total;
  const edge = total.tiesUpTo(capital);
  const chance = chanceAbove(total, capital);
  return (column, mean) => {
    let inTail = 0;
    for (let row = 0; row < rows; row++) if (totals[row] > edge) inTail += total.probability(row) * column[row];
    // As the column is, this is less the unit's mean.
    const allocation = (inTail - ratio * mean) / chance;
    const rate = (near.density * (allocation - near.lineOf(column).level)) / chance;
    const influence = new Float64Array(rows);
    for (let row = 0; row < rows; row++) {
      const excess = totals[row] - capital;
      const ofDefault = totals[row] > edge ? column[row] - allocation + rate * excess : 0;
      influence[row] = (ofDefault - ratio * (column[row] + rate * excess)) / chance;
    }
    return influence;
  };
}

export const myersRead: MeasureDefinition = {
  name: "myersread",
  title: "Myers-Read capital",
  summary: "The capital at which the expected unpaid loss is a set share of the expected claims.",
  formula: "the K with E(Y − K)₊ = a μ, for μ > 0",
  source: "Venter, Major and Kreps, 5.2",
  rare: true,
  parameters: [{ ...numberParameter("a", "Deficit ratio", above(0), UNBOUNDED, [0.0001, 0.05]), riskRises: false }],
  example: [[0.005]],
  marginal: true,
  countsMean: true,
  measure([[ratio]]) {
    const capital = (total: Total): number => retentionFor(total, ratio * meanClaims(total)).retention;
    return {
      hints: { reach: 1 },
      value: capital,
      threshold: capital,
      // E[X given Y > K] − a E X / P(Y > K)
      weights(total) {
        const { weights, chance } = inDefault(total, ratio * meanClaims(total));
        return { ...weights, sum: 1 - ratio / chance };
      },
      optionalInfluence: (total) => capitalInfluence(total, ratio, capital(total)),
    };
  },
  solve(total, target) {
    const ratio = stopLoss(total, target) / meanClaims(total);
    if (ratio > 0) return ratio;
    throw outOfReach("myersread", target, [-Infinity, total.highest], target <= total.tiesUpTo(total.highest));
  },
};
