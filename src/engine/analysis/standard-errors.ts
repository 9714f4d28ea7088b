import { faultAt, InputError } from "../errors";
import { opt, say } from "../faults";
import { allocationOf } from "../measures/allocate";
import type { Influence, Measure } from "../measures/definition";
import { norm, sampleDeviation } from "../numerics/spread";
import { sumOf } from "../numerics/sum";
import type { Portfolio } from "../scenarios/portfolio";
import { type DrawRules, drawStarts, jointResampler, resampler } from "../scenarios/resampling";
import { sumRows } from "../scenarios/table";
import type { Total } from "../scenarios/total";

export const BOOTSTRAP_SAMPLES = 400;
/** A sample may lack what the measure needs, such as a total above its threshold. This share of them may. */
const MOST_REFUSED = 0.75;

/** The measure's influence function on this total, or null if its errors must be bootstrapped. */
export function influenceOn(total: Total, measure: Measure, analytic = false): Influence | null {
  return measure.influence?.(total) ?? ((analytic && measure.optionalInfluence?.(total)) || null);
}

/** The sampling error of each unit's allocation, and last that of their sum. */
export function standardErrors(
  portfolio: Portfolio,
  measure: Measure,
  influence = influenceOn(portfolio.total, measure),
): number[] {
  // A measure that these scenarios do not allow says so here, not in the middle of a resample.
  measure.weights(portfolio.total);
  checkDraws(portfolio.total, measure);
  if (!influence)
    return bootstrapErrors(portfolio, (sample) => withSum(allocationOf(sample, measure)), BOOTSTRAP_SAMPLES, measure);
  const { total } = portfolio;
  const errorOf = (column: Float64Array): number => norm(effectsByDraw(total, column, influence, total.drawCount));
  return [...portfolio.eachUnit(errorOf), errorOf(sumRows(portfolio.table).sums)];
}

/** A unit's column in the earlier run and in the later one, or undefined in a run that lacks it. */
export type UnitPair = readonly [before: number | undefined, after: number | undefined];

/**
 * For two runs from the same random numbers, the sampling error of the change in each pair's allocation, and last that
 * of the change in the sum. Rows are paired by their draw numbers. A formula is used wherever there is one.
 */
export function pairedErrors(
  before: Portfolio,
  after: Portfolio,
  measure: Measure,
  pairs: readonly UnitPair[],
): number[] {
  const runs = [before, after];
  for (const { total } of runs) {
    measure.weights(total);
    checkDraws(total, measure);
  }
  const influences = runs.map(({ total }) => influenceOn(total, measure, true));
  if (!influences.every((influence) => influence !== null)) {
    const resample = jointResampler(runs, measure);
    return deviationsOver(BOOTSTRAP_SAMPLES, () => {
      const [old, now] = resample().map((sample) => allocationOf(sample, measure));
      const changes = pairs.map(
        ([from, to]) => (to === undefined ? 0 : now[to]) - (from === undefined ? 0 : old[from]),
      );
      return [...changes, sumOf(now) - sumOf(old)];
    });
  }
  const draws = Math.max(before.total.drawCount, after.total.drawCount);
  const errorOf = (columns: readonly (Float64Array | undefined)[]): number => {
    const [old, now] = columns.map((column, side) =>
      column ? effectsByDraw(runs[side].total, column, influences[side], draws) : new Float64Array(draws),
    );
    for (let draw = 0; draw < draws; draw++) now[draw] -= old[draw];
    return norm(now);
  };
  return [
    ...pairs.map((pair) =>
      errorOf(pair.map((unit, side) => (unit === undefined ? undefined : runs[side].column(unit)))),
    ),
    errorOf(runs.map(({ table }) => sumRows(table).sums)),
  ];
}

/** The sampling error of each of any figures, by a seeded bootstrap. Samples that they refuse are left out. */
export function bootstrapErrors(
  portfolio: Portfolio,
  figuresOf: (sample: Portfolio) => ArrayLike<number>,
  samples: number,
  rules: DrawRules = {},
): number[] {
  checkDraws(portfolio.total, rules);
  const resample = resampler(portfolio, rules);
  return deviationsOver(samples, () => figuresOf(resample()));
}

const withSum = (allocation: Float64Array): number[] => [...allocation, sumOf(allocation)];

function checkDraws(total: Total, { drawLength }: DrawRules): void {
  if (drawStarts(total, drawLength).length > 2) return;
  const hasRows = total.rows >= 2 * (drawLength ?? 1);
  const draws = hasRows ? "years" : drawLength ? "full blocks" : "scenarios";
  const remedies = hasRows ? [say`Check that ${opt("samples")} is the number of rows in one year.`] : [];
  throw faultAt("range", `a standard error needs two or more ${draws}.`, "Give more rows.", ...remedies);
}

/** p (L − E L), added up within each draw: the terms whose squares add to the squared error. It overwrites `column`. */
function effectsByDraw(total: Total, column: Float64Array, influence: Influence, draws: number): Float64Array {
  const mean = total.meanOf(column);
  for (let row = 0; row < column.length; row++) column[row] -= mean;
  const values = influence(column, mean);
  const meanValue = total.meanOf(values);
  const effects = new Float64Array(draws);
  for (let row = 0; row < values.length; row++)
    effects[total.drawOf(row)] += (values[row] - meanValue) * total.probability(row);
  return effects;
}

function deviationsOver(count: number, nextFigures: () => ArrayLike<number>): number[] {
  const samples: number[][] = [];
  for (let k = 0; k < count; k++) {
    try {
      samples.push(Array.from(nextFigures()));
    } catch (error) {
      if (!(error instanceof InputError) || k - samples.length > count * MOST_REFUSED) throw error;
    }
  }
  return samples[0].map((_, figure) => sampleDeviation(samples.map((sample) => sample[figure])));
}
