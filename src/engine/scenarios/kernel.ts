import { addEighths, addEighthsBySimd } from "./eighths";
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

/** The commonest case, which on a wide table is nearly all of an allocation's time. */
function sumsOverAllRows(table: Table, weights: Float64Array): Float64Array {
  const { rows, units, values } = table;
  const sums = addEighthsBySimd(table, weights) ?? addEighths(table, weights);
  for (let i = rows - (rows % 8); i < rows; i++) {
    for (let j = 0; j < units; j++) sums[j] += weights[i] * values[i * units + j];
  }
  return sums;
}

/** Each unit's mean. A second pass about the first estimate keeps the digits that a large mean would cost. */
export function unitMeans(table: Table, probs: Float64Array | null): Float64Array {
  const weights = probs ?? 1 / table.rows;
  const rough = weightedSums(table, weights);
  return weightedSums(table, weights, null, rough).map((rest, j) => rough[j] + rest);
}
