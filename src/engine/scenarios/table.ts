/** Losses with a row for each scenario and a column for each unit, stored row by row. */
export interface Table {
  readonly rows: number;
  readonly units: number;
  readonly values: Float64Array;
}

/** Totals that were added up, with the largest Σ|Xⱼ| in a row, which bounds their rounding. */
export interface RowSums {
  readonly sums: Float64Array;
  readonly magnitude: number;
}

/** Each row's sum, over all units or over those given. */
export function sumRows({ rows, units, values }: Table, among: readonly number[] = [...Array(units).keys()]): RowSums {
  const sums = new Float64Array(rows);
  let magnitude = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    let size = 0;
    for (let k = 0; k < among.length; k++) {
      const loss = values[i * units + among[k]];
      sum += loss;
      size += Math.abs(loss);
    }
    sums[i] = sum;
    if (size > magnitude) magnitude = size;
  }
  return { sums, magnitude };
}

export function columnOf({ rows, units, values }: Table, unit: number, column = new Float64Array(rows)): Float64Array {
  for (let i = 0; i < rows; i++) column[i] = values[i * units + unit];
  return column;
}

export function oneColumn(values: Float64Array): Table {
  return { rows: values.length, units: 1, values };
}

/** The given rows, in the order given. A row number past the end gives a row of zeros. */
export function pickRows(
  { rows, units, values }: Table,
  picks: Uint32Array,
  picked = new Float64Array(picks.length * units),
): Table {
  for (let i = 0, at = 0; i < picks.length; i++, at += units) {
    const row = picks[i];
    if (row < rows) for (let j = 0, from = row * units; j < units; j++) picked[at + j] = values[from + j];
  }
  return { rows: picks.length, units, values: picked };
}

/** `pickRows` for one column. */
export function pick(values: Float64Array, picks: Uint32Array): Float64Array {
  const picked = new Float64Array(picks.length);
  for (let i = 0; i < picks.length; i++) if (picks[i] < values.length) picked[i] = values[picks[i]];
  return picked;
}

/** base + factor · direction, row by row. */
export function shifted(
  base: Float64Array,
  factor: number,
  direction: Float64Array,
  result: Float64Array = new Float64Array(base.length),
): Float64Array {
  for (let i = 0; i < base.length; i++) result[i] = base[i] + factor * direction[i];
  return result;
}
