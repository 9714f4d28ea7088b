import { draws, lognormalTable } from "../../support/draws";
import { call, column, expectClose, INSCO, refusal, report, sum } from "../../support/formulas";

const [NAMES, ...BOOK] = INSCO;
const HEADER = ["Covers", "Statistic", "At", "Target", "Factor"];
const terms = (...rows) => [HEADER, ...rows];
const named = (...rows) => [["Name", ...HEADER], ...rows];
const stressed = (table, rows, ...rest) => call("STRESSPROBS", table, terms(...rows), ...rest).flat();
const TEN = column([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
const repeated = (...runs) => runs.flatMap(([count, p]) => Array(count).fill(p));
const expected = (probs, f) => sum(probs.map((p, i) => p * f(i)));

describe("STRESSPROBS against closed forms", () => {
  test("a mean tilts a binomial into the binomial with that mean", () => {
    const binomial = (p) => [1, 4, 6, 4, 1].map((ways, k) => ways * p ** k * (1 - p) ** (4 - k));
    const probs = stressed(column([0, 1, 2, 3, 4]), [["", "mean", "", 3.6, ""]], column(binomial(0.3)));
    expectClose(probs, binomial(0.9), 1e-13);
  });

  test.each([
    ["a chance", ["", "chance", 8, 0.4, ""]],
    ["a multiple of a chance", ["", "chance", 8.5, "", 2]],
    ["a chance as a return period", ["", "chance", 8, "1 in 2.5", ""]],
    ["a VaR between two values", ["", "var", 0.6, 8.9, ""]],
    ["a multiple of VaR", ["", "var", "60%", 0, 8 / 6]],
  ])("%s scales the two sides evenly", (_, row) => {
    expectClose(stressed(TEN, [row]), repeated([8, 0.075], [2, 0.2]), 1e-13);
    expectClose(stressed(TEN, [row], null, "upper"), repeated([8, 0.075], [2, 0.2]), 1e-13);
  });

  test("a TVaR alone moves probability only above today's VaR", () => {
    expectClose(stressed(TEN, [["", "tvar", 0.8, 9.75, ""]]), repeated([8, 0.1], [1, 0.05], [1, 0.15]), 1e-13);
    // The tail of 25% takes 5% from the VaR of 8, so today's TVaR is 9.2.
    expectClose(stressed(TEN, [["", "tvar", 0.75, "", 9.4 / 9.2]]), repeated([8, 0.1], [1, 0.05], [1, 0.15]), 1e-13);
  });

  test("a TVaR takes its VaR from the row for the same units and level", () => {
    const rows = [
      ["", "tvar", "1 in 2.5", 9.75, ""],
      ["All", "var", 0.6, 8, ""],
    ];
    expectClose(stressed(TEN, rows), repeated([8, 0.075], [1, 0.1], [1, 0.3]), 1e-13);
  });

  test("a total that ties with the amount does not pass it", () => {
    const table = [
      [0.1, 0.2],
      [0, 0],
      [1, 0],
    ];
    expectClose(stressed(table, [["", "chance", 0.3, 0.5, ""]]), [0.25, 0.25, 0.5]);
    expectClose(stressed(table, [["", "var", 0.5, 0.3, ""]]), [0.25, 0.25, 0.5]);
  });

  test("amounts are losses under payoff", () => {
    const profits = TEN.map(([loss]) => [-loss]);
    expectClose(stressed(profits, [["", "chance", 8, 0.4, ""]], null, "payoff"), repeated([8, 0.075], [2, 0.2]));
  });

  test("a stress that is met already, or always, changes nothing", () => {
    const rows = [
      [1, "mean", "", "", 1],
      [2, "mean", "", 7, ""],
      [1, "chance", 10, 0, ""],
      [1, "tvar", 0.95, "", 1],
    ];
    expect(
      stressed(
        TEN.map(([loss]) => [loss, 7]),
        rows,
      ),
    ).toEqual(repeated([10, 0.1]));
  });

  test("the column lines up with titles, skipped rows and rows without probability", () => {
    const table = [
      ["Run 4", null],
      ["A", "B"],
      [1, 0],
      [null, null],
      [2, 0],
      [9, 0],
      [3, 0],
    ];
    const probs = [["p"], [0.25], [null], [0.25], [0], [0.25]];
    const result = stressed(table, [["A", "chance", 2, 0.4, ""]], probs, "skipblanks zerorest");
    expectClose(result, [0, "Probability", 0.2, 0, 0.2, 0, 0.4]);
  });
});

describe("STRESSPROBS on hard tables", () => {
  const table = lognormalTable(5000, 3).map((row) => row.map((loss) => 1e9 * loss ** 2));
  const meanOf = (j) => sum(table.map((row) => row[j])) / table.length;

  test("meets several stresses to 1e-12, with log-probabilities that are straight in them", () => {
    const rows = [
      [1, "mean", "", "", 3],
      [2, "mean", "", "", 0.5],
      ["1+2", "mean", "", 3 * meanOf(0) + 0.5 * meanOf(1), ""],
      [3, "chance", 1e11, 0.2, ""],
    ];
    const probs = stressed(table, rows);
    expectClose(expected(probs, (i) => table[i][0]) / meanOf(0), 3, 1e-12);
    expectClose(expected(probs, (i) => table[i][1]) / meanOf(1), 0.5, 1e-12);
    expectClose(
      expected(probs, (i) => Number(table[i][2] > 1e11)),
      0.2,
      1e-13,
    );
    // Least relative entropy makes ln p a plane in the stressed means, on each side of the chance's amount.
    const [origin, ...points] = table.flatMap(([a, b, c], i) => (c <= 1e11 ? [[a, b, Math.log(probs[i])]] : []));
    const [u, v, ...rest] = points.map((point) => point.map((x, k) => x - origin[k]));
    const across = (p, q) => p[0] * q[1] - p[1] * q[0];
    expectClose(
      rest.map((w) => w[2]),
      rest.map((w) => (u[2] * across(w, v) + v[2] * across(u, w)) / across(u, v)),
      1e-7,
    );
  });

  test("keeps every probability positive when a heavy tail is pressed flat", () => {
    const probs = stressed(table, [[1, "mean", "", "", 0.001]]);
    expectClose(expected(probs, (i) => table[i][0]) / meanOf(0), 0.001, 1e-13);
    expect(Math.min(...probs)).toBeGreaterThan(0);
  });

  test("meets any means that some positive probabilities have", () => {
    const { uniform } = draws(5);
    for (let trial = 0; trial < 40; trial++) {
      const small = lognormalTable(6 + trial, 4, trial);
      const weights = small.map(() => uniform() ** 6 + 1e-6);
      const targets = [0, 1, 2, 3].map((j) => expected(weights, (i) => small[i][j]) / sum(weights));
      const probs = stressed(
        small,
        targets.map((target, j) => [j + 1, "mean", "", target, ""]),
      );
      expectClose(
        targets.map((_, j) => expected(probs, (i) => small[i][j])),
        targets,
        1e-12,
      );
    }
  });
});

describe("STRESSALLOC", () => {
  test("alters the losses in order, and then measures and meets the rest", () => {
    const stresses = named(
      ["Storm", "A", "mean", "", "", 1.1],
      ["", "B+C", "scale", "", "", 2],
      ["storm ", "A", "add", "", 6.6, ""],
      ["Storm", "A", "scale", "", "", 3],
      [null, null, null, null, null, null],
      ["", "C", "scale", "", "", 0],
    );
    const rows = report("STRESSALLOC", INSCO, stresses, "mean");
    expect(Object.keys(rows)).toEqual(["", "Base", "Storm", "Stress 2", "Stress 6"]);
    expect(rows[""]).toEqual([...NAMES, "Total", "Effective rows"]);
    expectClose(rows.Base, [13.4, 18.3, 14.9, 46.6, 10]);
    expectClose(rows.Storm[0], (13.4 + 6.6) * 3 * 1.1);
    expectClose(rows["Stress 2"], [13.4, 36.6, 29.8, 79.8, 10]);
    expectClose(rows["Stress 6"], [13.4, 18.3, 0, 31.7, 10]);
  });

  test("counts effective rows, and runs down", () => {
    const grid = call("STRESSALLOC", TEN, terms(["", "chance", 8, 0.4, ""]), "tvar", 0.7, null, "down labels total");
    expectClose(grid, [
      ["", "Base", "Stress 1"],
      ["Unit 1", 9, 29 / 3],
      ["Total", 9, 29 / 3],
      ["Effective rows", 10, 1 / (8 * 0.075 ** 2 + 2 * 0.2 ** 2)],
    ]);
  });

  test("a stressed sample is still a sample", () => {
    const table = lognormalTable(1000, 2);
    const stresses = terms([1, "mean", "", "", 1.2]);
    const probs = call("STRESSPROBS", table, stresses);
    const [smooth] = call("RISKALLOC", table, null, "var", 0.9, probs, "smooth");
    expectClose(report("STRESSALLOC", table, stresses, "var", 0.9)["Stress 1"].slice(0, 2), smooth);
  });

  test.each([
    ["Base", ["base", "A", "scale", "", "", 2]],
    ["Stress 2", ["Stress 2", "A", "scale", "", "", 2], ["", "B", "scale", "", "", 2]],
  ])("no stress takes the label %s from another row", (_, ...rows) => {
    expect(refusal("STRESSALLOC", INSCO, named(...rows), "mean")).toMatch(/^stresses, row 2: .* already labels/);
  });
});

test.each([
  [/row 2: a mean of 26 is out of reach.* above 5 and below 26/, ["A", "mean", "", 26, ""]],
  [/row 2: a chance of 0 is out of reach/, ["A", "chance", 10, 0, ""]],
  [/only 0.* from 5 to 26/, ["A", "chance", 26, 0.1, ""]],
  [/a VaR of 100 is out of reach.* from 22 to below 100/, ["", "var", 0.9, 100, ""]],
  [/a VaR of 21 is out of reach/, ["", "var", 0.9, 21, ""]],
  [/with VaR at 55, a TVaR of 60 .* above 65 and below 100/, ["", "tvar", 0.8, 60, ""]],
  [/rows 2 and 3 conflict/, ["A", "mean", "", 15, ""], ["A", "mean", "", 16, ""]],
  [/rows 2 and 3 conflict/, ["A", "mean", "", 25, ""], ["C", "mean", "", 60, ""]],
  // Only a probability of 0 for the totals between the two amounts would do.
  [/rows 2 and 3 conflict/, ["", "chance", 50, 0.2, ""], ["", "chance", 70, 0.2, ""]],
  [/row 2: scale alters the losses.*STRESSALLOC/, ["A", "scale", "", "", 2]],
  [/both a Target and a Factor/, ["A", "mean", "", 15, 1.1]],
  [/no Target and no Factor/, ["A", "mean", "", "", ""]],
  [/column 2 \(Statistic\): "maen".*mean/, ["A", "maen", "", 15, ""]],
  [/column 3 \(At\): mean takes nothing/, ["A", "mean", 0.9, 15, ""]],
  [/column 3 \(At\): var needs a level/, ["A", "var", "", 15, ""]],
  [/column 3 \(At\).*0\.99/, ["A", "var", 99, 15, ""]],
  [/is a level, but a chance needs an amount/, ["A", "chance", "99%", 0.1, ""]],
  [/scale takes a Factor/, ["A", "scale", "", 2, ""]],
  [/-0.1 is negative/, ["A", "scale", "", "", -0.1]],
  [/add covers one unit, not 3/, ["", "add", "", 2, ""]],
  [/"D" is not a unit/, ["D", "mean", "", 2, ""]],
])("refuses with %s", (message, ...rows) => {
  expect(refusal("STRESSPROBS", [NAMES, ...BOOK], terms(...rows))).toMatch(message);
});
