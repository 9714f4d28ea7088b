import type { Table } from "./table";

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
  if (!rows && !centre && typeof weights !== "number") return sumsOverAllRows(table, weights);
  const { units, values } = table;
  const count = rows?.length ?? table.rows;
  const each = typeof weights === "number" ? Float64Array.of(weights) : weights;
  const stride = typeof weights === "number" ? 0 : 1;
  const centres = centre ?? new Float64Array(units);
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
    for (let j = 0; j < units; j++) {
      const mid = centres[j];
      sums[j] +=
        wa * (values[a + j] - mid) +
        wb * (values[b + j] - mid) +
        (wc * (values[c + j] - mid) + wd * (values[d + j] - mid));
    }
  }
  for (let k = 4 * quarter; k < count; k++) {
    const a = (rows ? rows[k] : k) * units;
    for (let j = 0; j < units; j++) sums[j] += each[k * stride] * (values[a + j] - centres[j]);
  }
  return sums;
}

/** The commonest case, and on a wide table nearly all of an allocation's time. It reads eight streams at once. */
function sumsOverAllRows({ rows, units, values }: Table, weights: Float64Array): Float64Array {
  const sums = new Float64Array(units);
  const eighth = rows >>> 3;
  const gap = eighth * units;
  for (let i = 0; i < eighth; i++) {
    const w0 = weights[i];
    const w1 = weights[i + eighth];
    const w2 = weights[i + 2 * eighth];
    const w3 = weights[i + 3 * eighth];
    const w4 = weights[i + 4 * eighth];
    const w5 = weights[i + 5 * eighth];
    const w6 = weights[i + 6 * eighth];
    const w7 = weights[i + 7 * eighth];
    for (let j = 0; j < units; j++) {
      let at = i * units + j;
      const first = w0 * values[at] + w1 * values[(at += gap)] + (w2 * values[(at += gap)] + w3 * values[(at += gap)]);
      const second = w4 * values[(at += gap)] + w5 * values[(at += gap)];
      sums[j] += first + (second + (w6 * values[(at += gap)] + w7 * values[at + gap]));
    }
  }
  for (let i = 8 * eighth; i < rows; i++) {
    for (let j = 0; j < units; j++) sums[j] += weights[i] * values[i * units + j];
  }
  return sums;
}

/** Each unit's mean. A second pass about the first estimate keeps the digits that a large mean would cost. */
export function unitMeans(table: Table, probs: Float64Array | null, rows: Uint32Array | null = null): Float64Array {
  const weights = probs ?? 1 / (rows?.length ?? table.rows);
  const rough = weightedSums(table, weights, rows);
  return weightedSums(table, weights, rows, rough).map((rest, j) => rough[j] + rest);
}
