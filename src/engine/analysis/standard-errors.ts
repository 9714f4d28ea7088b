import { faultAt, InputError } from "../errors";
import { allocationOf } from "../measures/allocate";
import type { Influence, Measure } from "../measures/definition";
import { norm, sampleDeviation } from "../numerics/spread";
import { sumOf } from "../numerics/sum";
import type { Portfolio } from "../scenarios/portfolio";
import { resampler } from "../scenarios/resampling";
import { sumRows } from "../scenarios/table";
import type { Total } from "../scenarios/total";

export const BOOTSTRAP_SAMPLES = 400;

/** The sampling error of each unit's allocation, and last that of their sum. `influence` is the measure's, if it has one. */
export function standardErrors(portfolio: Portfolio, measure: Measure, influence: Influence | null): number[] {
  // A measure that these scenarios do not allow says so here, not in the middle of a resample.
  allocationOf(portfolio, measure);
  if (portfolio.total.rows < 2 * (measure.drawLength ?? 1)) {
    const draws = measure.drawLength ? "full blocks" : "scenarios";
    throw faultAt("range", `a standard error needs two or more ${draws}.`, "Give more rows.");
  }
  if (!influence) return bootstrap(portfolio, measure);
  const errorOf = (column: Float64Array): number => errorFromInfluence(portfolio.total, column, influence);
  return [...portfolio.eachUnit(errorOf), errorOf(sumRows(portfolio.table).sums)];
}

function centred(total: Total, values: Float64Array): Float64Array {
  const { mean } = total.withValues(values);
  for (let row = 0; row < values.length; row++) values[row] -= mean;
  return values;
}

/** SE² = Σ p² (L − E L)². */
function errorFromInfluence(total: Total, column: Float64Array, influence: Influence): number {
  const effects = centred(total, influence(centred(total, column)));
  for (let row = 0; row < effects.length; row++) effects[row] *= total.probability(row);
  return norm(effects);
}

function bootstrap(portfolio: Portfolio, measure: Measure): number[] {
  const resample = resampler(portfolio, measure.drawLength);
  const samples: number[][] = [];
  for (let k = 0; k < BOOTSTRAP_SAMPLES; k++) {
    try {
      const allocation = allocationOf(resample(), measure);
      samples.push([...allocation, sumOf(allocation)]);
    } catch (error) {
      // A sample may lack what the measure needs, such as a total above its threshold. It is left out, unless most do.
      if (!(error instanceof InputError) || k - samples.length > BOOTSTRAP_SAMPLES * 0.75) throw error;
    }
  }
  return samples[0].map((_, column) => sampleDeviation(samples.map((sample) => sample[column])));
}
