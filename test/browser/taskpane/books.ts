/** Small books, and allocations worked out from the definitions, with nothing of the product's. */

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const column = (rows, j) => rows.map((row) => row[j]);

/** Seeded losses with a shock that all units share. No two totals tie. */
export function losses(scenarios, units) {
  let state = 12_345;
  const uniform = () => (state = (state * 16_807) % 2_147_483_647) / 2_147_483_647;
  return Array.from({ length: scenarios }, () => {
    const shock = -Math.log(uniform());
    return Array.from({ length: units }, (_, j) => (10 + 5 * j) * (uniform() - Math.log(uniform()) + (j % 3) * shock));
  });
}

export const tvar = (q) => (s) => Math.min(1, s / (1 - q));
export const dual = (m) => (s) => 1 - (1 - s) ** m;
export const ph = (b) => (s) => s ** b;

/** Each row weighs its share of the rise in g over the rows with its total. */
export function weights(totals, g, probs = totals.map(() => 1 / totals.length)) {
  const chance = (test) => Math.min(1, sum(probs.filter((_, i) => test(totals[i]))));
  return totals.map((total, i) => {
    const [above, tied] = [chance((other) => other > total), chance((other) => other === total)];
    return ((g(Math.min(1, above + tied)) - g(above)) * probs[i]) / tied;
  });
}

export function allocation(rows, g, { totals = rows.map(sum), probs = undefined } = {}) {
  const weight = weights(totals, g, probs);
  return rows[0].map((_, j) => sum(rows.map((row, i) => weight[i] * row[j])));
}

export function standAlone(rows, g) {
  return rows[0].map((_, j) => allocation(rows, g, { totals: column(rows, j) })[j]);
}

export const withTotal = (values) => [...values, sum(values)];

/** A figure as the pane shows it. */
export const figure = (text) => Number(text.replace("−", "-").replace(/[,%]/g, ""));
