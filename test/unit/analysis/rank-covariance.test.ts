// The estimator of Major's E2, written out row by row with no thought for speed. Saved numbers depend on every detail.
import { draws } from "../../support/draws";
import { column, expectClose, report, sum } from "../../support/formulas";

const stretch = (n) => 5 * ((n + 5) ** 0.2 - 5 ** 0.2);

/** Each row with its total u, probability p, density w, mid-probability t and place on the rank scale. */
function described(table, weights, g) {
  const rows = table.map((x, i) => ({ x, u: sum(x), p: weights[i] / sum(weights) }));
  for (const row of rows) {
    const [below, tied, above] = [-1, 0, 1].map((side) => rows.filter(({ u }) => Math.sign(u - row.u) === side));
    const [mass, worse] = [tied, above].map((some) => sum(some.map(({ p }) => p)));
    const r = below.length + tied.length / 2;
    const place = r <= rows.length / 2 ? stretch(r) : 2 * stretch(rows.length / 2) - stretch(rows.length - r);
    Object.assign(row, { mass, place, t: 1 - worse - mass / 2, w: (g(worse + mass) - g(worse)) / mass });
  }
  rows.sort((a, b) => a.u - b.u);
  const top = rows.at(-1).u;
  const { w } = rows.findLast(({ u }) => u < top);
  return rows.map((row) => (row.u === top ? { ...row, w } : row));
}

function binsOf(rows, shift) {
  const binOf = ({ place }) => Math.floor(place / 3 + (shift + 0.5) / 16);
  const bins = [[]];
  rows.forEach((row, i) => {
    if (i > 5 && i < rows.length - 5 && binOf(row) > binOf(rows[i - 1])) bins.push([]);
    bins.at(-1).push(row);
  });
  return bins.map((bin) => bin.filter(({ mass }) => mass <= sum(bin.map(({ p }) => p)) / 2));
}

/** E2 of the second unit, for a contract that pays the first. */
function secondTerm(rows) {
  const bins = Array.from({ length: 16 }, (_, shift) => binsOf(rows, shift)).flat();
  const terms = bins
    .filter((bin) => bin.length >= 3 && bin[0].u < bin.at(-1).u)
    .map((bin) => {
      const total = (f) => sum(bin.map((row) => row.p * f(row)));
      const mass = total(() => 1);
      const centred = (f) => {
        const mean = total(f) / mass;
        return (row) => f(row) - mean;
      };
      const [d, t, z] = [({ u }) => u, (row) => row.t, ({ x }) => x[0]].map(centred);
      const squares = total((row) => d(row) ** 2);
      const slope = total((row) => z(row) * d(row)) / squares;
      const curvature = total((row) => t(row) * row.w) / total((row) => t(row) * d(row));
      const freedom = mass / (mass - total(({ p }) => p) / mass - total((row) => row.p * d(row) ** 2) / squares);
      return freedom * curvature * total((row) => (z(row) - slope * d(row)) * row.x[1]);
    });
  return sum(terms) / 16;
}

test.each([
  ["ph", 0.5, Math.sqrt],
  ["tvar", 0.8, (s) => Math.min(1, s / 0.2)],
])("E2 under %s follows its recipe, with ties, an atom and unequal probabilities", (name, param, g) => {
  const { uniform, normal } = draws(11);
  const whole = (scale) => Math.round(scale * Math.exp(normal()));
  const table = Array.from({ length: 500 }, (_, row) =>
    row % 3 === 0 ? [row % 40, 40 - (row % 40)] : [whole(20), whole(30)],
  );
  const weights = table.map(() => 1 + uniform());
  const matrix = report("ALLOCMATRIX", table, name, param, column(weights), "rescale smooth");
  expectClose(matrix["Unit 1"][1], secondTerm(described(table, weights, g)));
});
