import fc from "fast-check";
import { sum } from "../../support/formulas";

/** Mildenhall and Major's allocation, written out layer by layer. It shares nothing with the engine. */
export function priceByLayers(rows, probs, assets, g, slopeAtOne, lifted = false) {
  const totals = [...new Set(rows.map(sum))].sort((a, b) => a - b);
  const massWhere = (holds, weigh = () => 1) =>
    sum(rows.map((row, i) => (holds(sum(row)) ? probs[i] * weigh(row) : 0)));
  const S = [...totals.map((x, j) => (j === 0 ? 1 : massWhere((y) => y >= x))), 0];
  const G = S.map((s) => (s === 0 ? 0 : g(s)));
  const p = totals.map((_, j) => S[j] - S[j + 1]);
  const q = totals.map((_, j) => G[j] - G[j + 1]);
  const units = rows[0].map((_, unit) => {
    const means = totals.map(
      (x, j) =>
        massWhere(
          (y) => y === x,
          (row) => row[unit],
        ) / p[j],
    );
    const share = totals.map((x, j) => (x === 0 ? 0 : means[j] / x));
    const inDefault = (values) => sum(values.filter((_, j) => totals[j] >= assets));
    const pooled = inDefault(share.map((h, j) => h * p[j])) / inDefault(p);
    const priced = share.map((h, j) => (!lifted && totals[j] >= assets ? pooled : h));
    let [loss, premium, capital] = totals[0] === 0 ? [p[0] * means[0], q[0] * means[0], 0] : [0, 0, 0];
    totals.forEach((x, j) => {
      const width = Math.min(x, assets) - Math.min(totals[j - 1] ?? 0, assets);
      const l = sum(share.map((h, n) => (n >= j ? p[n] * h : 0)));
      const r = sum(priced.map((h, n) => (n >= j ? q[n] * h : 0)));
      loss += width * l;
      premium += width * r;
      capital += width * (r - l) * (j === 0 ? slopeAtOne / (1 - slopeAtOne) : (1 - G[j]) / (G[j] - S[j]));
    });
    return { loss, premium, capital: capital + Math.max(0, assets - totals.at(-1)) * share.at(-1) };
  });
  const line = (name) => [...units.map((unit) => unit[name]), sum(units.map((unit) => unit[name]))];
  return { Loss: line("loss"), Premium: line("premium"), Capital: line("capital") };
}

/** Small books with ties, totals of 0 and units that offset each other, and assets from the mean to past the worst. */
export const books = fc
  .record({
    scenarios: fc.array(
      fc.record({ row: fc.array(fc.integer({ min: -2, max: 6 }), { minLength: 3, maxLength: 3 }), weight: fc.nat(4) }),
      { minLength: 2, maxLength: 10 },
    ),
    cover: fc.integer({ min: 1, max: 10 }),
    whole: fc.boolean(),
  })
  .map(({ scenarios, cover, whole }) => {
    const rows = scenarios.map(({ row }) => (sum(row) < 0 ? [row[0], row[1], -row[0] - row[1] + 0] : row));
    const weights = scenarios.map(({ weight }) => weight + 1);
    const probs = weights.map((weight) => weight / sum(weights));
    const mean = sum(rows.map((row, i) => probs[i] * sum(row)));
    const worst = Math.max(...rows.map(sum));
    const assets = mean + ((worst - mean) * cover) / 8.1;
    return { rows, probs, assets: whole ? Math.ceil(assets) : assets, mean, worst };
  })
  .filter(({ mean, worst }) => worst - mean > 1e-6);
