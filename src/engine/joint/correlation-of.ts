import { dot } from "../numerics/vectors";
import { sorted } from "../numerics/sort";
import { sumOf } from "../numerics/sum";

/** Pearson's correlations of some columns, row by row. A constant column has none: NaN. */
export function linearCorrelations(columns: readonly Float64Array[]): Float64Array {
  const scores = columns.map(standardised);
  const size = columns.length;
  const matrix = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let k = 0; k <= j; k++) matrix[j * size + k] = matrix[k * size + j] = dot(scores[j], scores[k]);
  }
  return matrix;
}

/** Spearman's, with tied values at their mean rank. */
export function rankCorrelations(columns: readonly Float64Array[]): Float64Array {
  return linearCorrelations(columns.map(meanRanks));
}

/** A column about its mean, scaled to a length of 1. */
export function standardised(column: Float64Array): Float64Array {
  const offsets = column.map((value) => value - column[0]);
  const mean = sumOf(offsets) / offsets.length;
  for (let i = 0; i < offsets.length; i++) offsets[i] -= mean;
  const length = Math.sqrt(dot(offsets, offsets));
  for (let i = 0; i < offsets.length; i++) offsets[i] /= length;
  return offsets;
}

function meanRanks(column: Float64Array): Float64Array {
  const { values, rows } = sorted(column);
  const ranks = new Float64Array(rows.length);
  for (let from = 0, to = 0; from < rows.length; from = to) {
    while (to < rows.length && values[to] === values[from]) to++;
    for (let place = from; place < to; place++) ranks[rows[place]] = (from + to) / 2;
  }
  return ranks;
}
