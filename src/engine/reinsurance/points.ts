import { firstWhere } from "../numerics/search";
import { atGroup, atQuantile, localLine } from "../scenarios/conditioning";
import type { Portfolio } from "../scenarios/portfolio";
import { rankScale } from "../scenarios/rank-scale";
import type { Ranking } from "../scenarios/ranking";
import type { Total } from "../scenarios/total";
import { shareWithinGroups, type Weights } from "../scenarios/weights";
import type { Basis, Treaty } from "./treaty";

/** A line reproduces an amount if it misses by less than this share of the size of its terms. */
const LINE_TOLERANCE = 1e-9;

/** Where a treaty attaches or is exhausted. It grows with the book, so that the payment is homogeneous. */
export interface Point {
  readonly amount: number;
  /** The amount's derivative in the size of each covered unit. These add up to it; other entries mean nothing. */
  gradient(portfolio: Portfolio): Float64Array;
  /** The same point once the subject's units have changed size, in the same scenarios. */
  after(scaled: Total): number;
}

/** A treaty's attachment and exhaustion on its subject. */
export function pointsOf({ basis, attach, exhaust, covers }: Treaty, subject: Total): readonly [Point, Point] {
  return [pointOf(subject, basis, attach, covers.length), pointOf(subject, basis, exhaust, covers.length)];
}

function pointOf(subject: Total, basis: Basis, value: number, covered: number): Point {
  if (value === 0 || value === Infinity) return fixedPoint(value, 0);
  if (basis === "amount") return amountPoint(subject, value, covered);
  if (basis === "mean") {
    const after = (total: Total): number => value * total.mean;
    return { amount: after(subject), gradient: ({ means }) => means.map((mean) => value * mean), after };
  }
  return {
    amount: subject.quantile(value),
    gradient: (portfolio) => portfolio.allocate(atQuantile(subject, value)),
    after: (scaled) => scaled.quantile(value),
  };
}

function fixedPoint(amount: number, each: number): Point {
  return { amount, gradient: ({ units }) => new Float64Array(units).fill(each), after: () => amount };
}

/** A fixed amount has no gradient of its own, so it is held at the exceedance probability that it has today. */
function amountPoint(subject: Total, amount: number, covered: number): Point {
  const { levels, groups } = subject.ranking();
  const next = firstWhere(groups, (k) => subject.tiesUpTo(levels[k]) >= amount);
  const isZero = (group: number): boolean => Math.abs(levels[group]) <= subject.tieFloor;
  const isAtNext = next < groups && levels[next] <= subject.tiesUpTo(amount);
  if (isAtNext && isZero(next)) return fixedPoint(amount, amount / covered);
  if (isAtNext) return inProportionTo(subject, next, amount);
  if (next > 0 && next < groups) return between(subject, next, amount);
  const nearest = (next === 0 ? [0, 1] : [groups - 1, groups - 2]).find((k) => k in levels && !isZero(k));
  // A subject that is always 0 says nothing about its units.
  return nearest === undefined ? fixedPoint(amount, amount / covered) : inProportionTo(subject, nearest, amount);
}

/**
 * What a tie group's total has become: the mean of the scaled totals that now fill its band of probability.
 * Rows that tied come apart as a unit is scaled, and no one of them has a better claim than another.
 */
function movedTotal({ exceedance: before }: Ranking, group: number, scaled: Total): number {
  const { exceedance, levels, groups } = scaled.ranking();
  const [top, bottom] = [before[group], before[group + 1]];
  const first = firstWhere(groups - 1, (k) => exceedance[k + 1] < top);
  let rise = 0;
  for (let k = first + 1; exceedance[k] > bottom; k++) {
    rise += (levels[k] - levels[k - 1]) * ((exceedance[k] - bottom) / (top - bottom));
  }
  return levels[first] + rise;
}

function inProportionTo(subject: Total, group: number, amount: number): Point {
  const ranking = subject.ranking();
  const level = ranking.levels[group];
  return {
    amount,
    gradient: (portfolio) =>
      portfolio.allocate(atGroup(subject, ranking, group)).map((part) => amount * (part / level)),
    after: (scaled) => amount * (movedTotal(ranking, group, scaled) / level),
  };
}

/** An amount between the group `above` and the one below it. */
function between(subject: Total, above: number, amount: number): Point {
  const ranking = subject.ranking();
  const { levels, starts } = ranking;
  const place = (amount - levels[above - 1]) / (levels[above] - levels[above - 1]);
  return {
    amount,
    gradient(portfolio) {
      const line = subject.smooth ? localLine(subject, amount, rankScale(starts[above], subject.rows)) : null;
      const interpolated = shareWithinGroups(subject, ranking, Float64Array.of(1 - place, place), above - 1);
      return portfolio.allocate(line && reproduces(line, subject, amount) ? line : interpolated);
    },
    after: (scaled) =>
      (1 - place) * movedTotal(ranking, above - 1, scaled) + place * movedTotal(ranking, above, scaled),
  };
}

/** A window that holds one total has no line through it, and its weights give that total in place of the amount. */
function reproduces({ values, rows }: Weights, subject: Total, amount: number): boolean {
  let miss = 0;
  let size = 0;
  values.forEach((weight, k) => {
    const term = weight * (subject.values[rows ? rows[k] : k] - amount);
    miss += term;
    size += Math.abs(term);
  });
  return Math.abs(miss) <= LINE_TOLERANCE * size + subject.tolerance(amount);
}
