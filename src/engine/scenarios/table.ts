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

export function columnOf({ rows, units, values }: Table, unit: number): Float64Array {
  const column = new Float64Array(rows);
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
export function shifted(base: Float64Array, factor: number, direction: Float64Array): Float64Array {
  const result = new Float64Array(base.length);
  for (let i = 0; i < base.length; i++) result[i] = base[i] + factor * direction[i];
  return result;
}

/**
 * The kernel of every allocation: Σᵢ wᵢ (Xᵢⱼ − centreⱼ) for each unit j.
 * Weight k belongs to row `rows[k]`, or without `rows` to row k. One number is every row's weight.
 */
export function weightedSums(
  table: Table,
  weights: Float64Array | number,
  rows: Uint32Array | null = null,
  centre?: Float64Array,
): Float64Array {
  const { units, values } = table;
  const count = rows?.length ?? table.rows;
  const each = typeof weights === "number" ? Float64Array.of(weights) : weights;
  const stride = typeof weights === "number" ? 0 : 1;
  const sums = new Float64Array(units);
  // A row from each quarter at a time: each sum is stored a quarter as often, and memory serves four streams at once.
  const quarter = count >>> 2;
  for (let k = 0; k < quarter; k++) {
    const l = k + quarter;
    const m = l + quarter;
    const n = m + quarter;
    const a = (rows ? rows[k] : k) * units;
    const b = (rows ? rows[l] : l) * units;
    const c = (rows ? rows[m] : m) * units;
    const d = (rows ? rows[n] : n) * units;
    const wa = each[k * stride];
    const wb = each[l * stride];
    const wc = each[m * stride];
    const wd = each[n * stride];
    if (!centre) {
      for (let j = 0; j < units; j++) {
        sums[j] += wa * values[a + j] + wb * values[b + j] + (wc * values[c + j] + wd * values[d + j]);
      }
      continue;
    }
    for (let j = 0; j < units; j++) {
      const mid = centre[j];
      sums[j] +=
        wa * (values[a + j] - mid) +
        wb * (values[b + j] - mid) +
        (wc * (values[c + j] - mid) + wd * (values[d + j] - mid));
    }
  }
  for (let k = 4 * quarter; k < count; k++) {
    const a = (rows ? rows[k] : k) * units;
    for (let j = 0; j < units; j++) sums[j] += each[k * stride] * (values[a + j] - (centre?.[j] ?? 0));
  }
  return sums;
}

/** Each unit's mean. A second pass about the first estimate keeps the digits that a large mean would cost. */
export function unitMeans(table: Table, probs: Float64Array | null): Float64Array {
  const weights = probs ?? 1 / table.rows;
  const rough = weightedSums(table, weights);
  return weightedSums(table, weights, null, rough).map((rest, j) => rough[j] + rest);
}
