// Iman and Conover (1982): draw scores with the wanted dependence, and put each unit's values in the scores' order.
import { cholesky } from "../numerics/cholesky";
import { seededDraws, uniformAt } from "../numerics/random";
import { sorted } from "../numerics/sort";
import { pick, shifted, sumRows, type Table } from "../scenarios/table";
import { linearCorrelations, rankCorrelations, standardised } from "./correlation-of";
import { correlationRoot } from "./nearest-correlations";

export interface Copula {
  /** The rank correlations of the blocks, row by row. They are consistent. */
  readonly correlations: Float64Array;
  /** Student's degrees of freedom. Omitted: Gaussian. */
  readonly df?: number;
  readonly seed: number;
}

const CLOSE_ENOUGH = 5e-4;
const MOST_JOINING_PASSES = 12;

/** The table with each block of units in a new order of rows. A block is ranked by its sum. */
export function joinBlocks(
  table: Table,
  blocks: readonly (readonly number[])[],
  copula: Copula,
  progress?: (share: number) => void,
): Table {
  const { rows, units, values } = table;
  if (rows < 2) return table;
  const scores = copulaScores(rows, blocks.length, copula, progress);
  const joined = new Float64Array(values.length);
  blocks.forEach((members, block) => {
    const from = inOrderOfSum(table, members);
    const to = sorted(scores[block]).rows;
    for (let place = 0; place < rows; place++) {
      for (const j of members) joined[to[place] * units + j] = values[from[place] * units + j];
    }
  });
  return { rows, units, values: joined };
}

/** A column of scores for each block, whose rank correlations are as near to those wanted as the copula can come. */
function copulaScores(
  rows: number,
  size: number,
  { correlations, df, seed }: Copula,
  progress?: (share: number) => void,
): Float64Array[] {
  const normals = whitened(
    Array.from({ length: size }, (_, j) => new Float64Array(rows).map(seededDraws([seed, j]).normal)),
  );
  const { gamma } = seededDraws([seed, -1]);
  // Student's scores are the normal ones times √(df / χ²), which a whole row shares. Its constant changes no rank.
  const stretch = df === undefined ? undefined : new Float64Array(rows).map(() => gamma(df / 2) ** -0.5);

  // This parameter is exact for an endless Gaussian sample. Each pass then adds what the same draws missed by.
  let parameter: Float64Array = correlations.map((rho) => 2 * Math.sin((Math.PI * rho) / 6));
  let best = { scores: normals, miss: Infinity };
  for (let pass = 1; pass <= MOST_JOINING_PASSES && best.miss > CLOSE_ENOUGH; pass++) {
    const root = correlationRoot(parameter, size);
    const scores = normals.map((_, j) => {
      const column = new Float64Array(rows);
      normals.forEach((normal, k) => shifted(column, root[j * size + k], normal, column));
      return stretch ? column.map((score, i) => score * stretch[i]) : column;
    });
    const misses = shifted(correlations, -1, rankCorrelations(scores));
    const miss = misses.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (miss < best.miss) best = { scores, miss };
    parameter = shifted(parameter, 1, misses);
    progress?.(1 - 0.5 ** pass);
  }
  return best.scores;
}

/** Columns with no correlation at all in the sample. With too few rows for that, they stay as they are. */
function whitened(draws: readonly Float64Array[]): Float64Array[] {
  const size = draws.length;
  const columns = draws.map(standardised);
  const factor = columns[0].length > size + 1 ? cholesky(linearCorrelations(columns), size) : undefined;
  if (!factor) return columns;
  columns.forEach((column, j) => {
    for (let k = 0; k < j; k++) shifted(column, -factor[j * size + k], columns[k], column);
    column.set(column.map((value) => value / factor[j * size + j]));
  });
  return columns;
}

/**
 * The rows by a block's sum. Rows that tie go by a hash of what they hold, so that neither the sheet's order nor any
 * one unit's size decides which of them meets another block's bad year.
 */
function inOrderOfSum(table: Table, members: readonly number[]): Uint32Array {
  const { sums } = sumRows(table, members);
  if (members.length === 1) return sorted(sums).rows;
  const { rows, units, values } = table;
  const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  const hashes = new Float64Array(rows);
  const mixIn = (hash: number, at: number): number => uniformAt((hash * 2 ** 32) ^ words[at]);
  for (let i = 0; i < rows; i++) {
    for (const j of members) hashes[i] = mixIn(mixIn(hashes[i], 2 * (i * units + j)), 2 * (i * units + j) + 1);
  }
  const shuffled = sorted(hashes).rows;
  return sorted(pick(sums, shuffled), shuffled).rows;
}
