import { allocationOf } from "../measures/allocate";
import type { Measure } from "../measures/definition";
import { sumOf } from "../numerics/sum";
import { isSmoothAt, placeOfQuantile } from "../scenarios/conditioning";
import type { Portfolio } from "../scenarios/portfolio";
import { grower, underGrowth } from "./growth";

const STEP = 0.01;

/**
 * Row k, column m: the change in unit k's allocation per proportional growth of unit m (Venter, Major and Kreps,
 * appendix 4). It is the allocation on the diagonal, plus the measure's Hessian. The total must be the units' sum.
 */
export function reallocationMatrix(portfolio: Portfolio, measure: Measure): Float64Array[] {
  const allocation = allocationOf(portfolio, measure);
  const hessian = measure.hessian?.(portfolio) ?? differencedHessian(portfolio, measure);
  return hessian.map((row, k) => row.map((value, m) => (k === m ? value + allocation[k] : value)));
}

function differencedHessian(portfolio: Portfolio, measure: Measure): Float64Array[] {
  const { total, units } = portfolio;
  const { conditioning } = measure;
  const isSmooth = total.smooth && (!conditioning || isSmoothAt(total, placeOfQuantile(total, conditioning.level)));
  // A step too small to reorder an exact table changes none of these weights.
  if (!isSmooth) return Array.from({ length: units }, () => new Float64Array(units));
  const growing = underGrowth(measure, total);
  const grow = grower(portfolio);
  const raw = Array.from({ length: units }, (_, unit) => {
    const [down, up] = [-STEP, STEP].map((step) => portfolio.allocate(growing.weights(grow(unit, step))));
    return up.map((value, k) => (value - down[k]) / (2 * STEP));
  });
  // The true matrix is symmetric and its rows add to 0, so what breaks either rule is noise.
  const symmetric = raw.map((row, k) => row.map((value, m) => (value + raw[m][k]) / 2));
  const rowMeans = symmetric.map((row) => sumOf(row) / units);
  const mean = sumOf(rowMeans) / units;
  return symmetric.map((row, k) => row.map((value, m) => value - (rowMeans[k] + rowMeans[m]) + mean));
}
