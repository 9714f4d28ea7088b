import fc from "fast-check";
import { draws } from "../../support/draws";
import { sum } from "../../support/formulas";

// Treaties, quantiles and distorted means from their definitions, sharing nothing with the engine.

export const HEADER = ["Covers", "Basis", "Attach", "Exhaust", "Share", "CapUnit"];

export const treatyTable = (treaties) => [
  HEADER,
  ...treaties.map(({ covers, basis, attach, exhaust, share, cap }) => [
    covers.map((unit) => unit + 1).join("+"),
    basis,
    attach,
    exhaust === Infinity ? "unlimited" : exhaust,
    share,
    cap === null ? "" : cap + 1,
  ]),
];

const ascending = (values) => values.map((_, i) => i).sort((a, b) => values[a] - values[b]);

function quantile(values, probs, q) {
  let below = 0;
  return values[ascending(values).find((i) => (below += probs[i]) >= q)];
}

/** An amount in the scaled book: it keeps its place between two totals, or beyond them its ratio to the nearest. */
function moved(amount, before, after) {
  const [from, to] = [before, after].map((values) => [...values].sort((a, b) => a - b));
  const next = from.findIndex((value) => value > amount);
  if (next <= 0) return (amount * to.at(next)) / from.at(next);
  return to[next - 1] + ((to[next] - to[next - 1]) * (amount - from[next - 1])) / (from[next] - from[next - 1]);
}

export const scaledBy = (rows, sizes) => rows.map((row) => row.map((loss, j) => loss * sizes[j]));

/** A treaty's payment in each scenario, once each unit is scaled by its size. */
export function payments({ covers, basis, attach, exhaust, share, cap }, rows, probs, sizes) {
  const scaled = scaledBy(rows, sizes);
  const [before, subject] = [rows, scaled].map((table) => table.map((row) => sum(covers.map((j) => row[j]))));
  const [low, high] = [attach, exhaust].map((value) => {
    if (value === Infinity) return value;
    if (basis === "quantile") return quantile(subject, probs, value);
    return basis === "mean" ? value * sum(subject.map((loss, i) => loss * probs[i])) : moved(value, before, subject);
  });
  return subject.map((loss, i) => share * Math.max(0, Math.min(loss - low, high - low, scaled[i][cap] ?? Infinity)));
}

export function programmePayments(treaties, rows, probs, sizes) {
  const each = treaties.map((treaty) => payments(treaty, rows, probs, sizes));
  return rows.map((_, i) => sum(each.map((paid) => paid[i])));
}

/** Major's equation 33: the mean of `values`, distorted in the order of `totals`. */
export function distortedMean(values, totals, probs, g) {
  let above = 0;
  const terms = ascending(totals)
    .reverse()
    .map((i) => -values[i] * (g(above) - g(Math.min(1, (above += probs[i])))));
  return sum(terms);
}

/** The central difference of f(sizes) in each of three units' size. f may give a number or a list. */
export function slopes(f, step = 1e-7) {
  return [0, 1, 2].map((unit) => {
    const [down, up] = [1 - step, 1 + step].map((size) => f([0, 1, 2].map((j) => (j === unit ? size : 1))));
    const slope = (a, b) => (b - a) / (2 * step);
    return Array.isArray(up) ? up.map((value, i) => slope(down[i], value)) : slope(down, up);
  });
}

export const withTotal = (values) => [...values, sum(values)];

const treaties = fc
  .record({
    covers: fc.subarray([0, 1, 2], { minLength: 1 }),
    basis: fc.constantFrom("quantile", "mean", "amount"),
    from: fc.integer({ min: 1, max: 70 }),
    width: fc.option(fc.integer({ min: 5, max: 28 }), { freq: 4 }),
    share: fc.constantFrom(1, 0.35),
    cap: fc.option(fc.nat(2), { freq: 2 }),
  })
  .map(({ from, width, ...treaty }) => {
    const scale = { quantile: 0.01003, mean: 0.0207, amount: 0.1409 * treaty.covers.length }[treaty.basis];
    return { ...treaty, attach: from * scale, exhaust: width === null ? Infinity : (from + width) * scale };
  });

/** Three units whose totals do not tie, with unequal probabilities, under any mix of treaties. */
export const programmes = fc
  .record({
    seed: fc.nat(100_000),
    count: fc.integer({ min: 3, max: 14 }),
    treaties: fc.array(treaties, { minLength: 1, maxLength: 3 }),
  })
  .map(({ seed, count, treaties }) => {
    const { uniform } = draws(seed);
    const rows = Array.from({ length: count }, () => [0, 1, 2].map(() => 11 * uniform() - 1));
    const weights = rows.map(() => 0.2 + uniform());
    return { rows, probs: weights.map((weight) => weight / sum(weights)), treaties };
  });
