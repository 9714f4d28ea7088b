import betaCdf from "@stdlib/stats-base-dists-beta-cdf";
import { simulateEvents } from "../../../src/engine/events/simulate";
import { columnOf } from "../../../src/engine/scenarios/table";

const table = (rows) => ({ rows: rows.length, units: rows[0].length, values: Float64Array.from(rows.flat()) });
const MODEL = {
  losses: table([
    [70, 30],
    [0, 40],
    [5, 5],
    [10, 0],
  ]),
  rates: Float64Array.of(0.2, 0.5, 0, 1.3),
};
const YEARS = 20_000;
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

/** Each year's sum of f(A's loss, B's loss). */
function yearly({ rows, values }, f, years = YEARS) {
  const sums = new Float64Array(years);
  for (let k = 0; k < rows; k++) sums[values[3 * k] - 1] += f(values[3 * k + 1], values[3 * k + 2]);
  return sums;
}

function covariance(a, b) {
  return mean(a.map((value, k) => value * b[k])) - mean(a) * mean(b);
}

describe("simulated events", () => {
  const events = simulateEvents(MODEL, YEARS, 1);

  test("occur a Poisson number of times, each event independently of the others", () => {
    const counts = [70, 0, 5, 10].map((loss) => yearly(events, (a) => Number(a === loss)));
    MODEL.rates.forEach((rate, k) => {
      expect(Math.abs(mean(counts[k]) - rate)).toBeLessThanOrEqual(4 * Math.sqrt(rate / YEARS));
      expect(Math.abs(covariance(counts[k], counts[k]) - rate)).toBeLessThanOrEqual(
        4 * Math.sqrt((rate + 2 * rate ** 2) / YEARS),
      );
      expect(Math.abs(mean(counts[k].map((count) => Number(count === 0))) - Math.exp(-rate))).toBeLessThan(
        2 / Math.sqrt(YEARS),
      );
    });
    expect(Math.abs(covariance(counts[1], counts[3]))).toBeLessThan(4 * Math.sqrt((0.5 * 1.3) / YEARS));
  });

  test("have the moments of a compound Poisson sum", () => {
    const totals = yearly(events, (a, b) => a + b);
    const cumulant = (n) => 0.2 * 100 ** n + 0.5 * 40 ** n + 1.3 * 10 ** n;
    expect(Math.abs(mean(totals) - cumulant(1))).toBeLessThan(4 * Math.sqrt(cumulant(2) / YEARS));
    expect(Math.abs(covariance(totals, totals) - cumulant(2))).toBeLessThan(
      4 * Math.sqrt((cumulant(4) + 2 * cumulant(2) ** 2) / YEARS),
    );
  });

  test("come in random order within a year", () => {
    const [years, losses] = [columnOf(events, 0), columnOf(events, 1)];
    const steps = losses.map((loss, k) => (years[k + 1] === years[k] ? Math.sign(losses[k + 1] - loss) : 0));
    expect(Math.abs(mean(steps))).toBeLessThan(4 / Math.sqrt(steps.length));
  });

  test("repeat for one seed, and differ for two", () => {
    const run = (seed) => [...simulateEvents(MODEL, 50, seed).values];
    expect(run(7)).toEqual(run(7));
    expect(run(7)).not.toEqual(run(8));
  });

  test("keep their years and their order under new losses and deviations", () => {
    const spread = { deviations: Float64Array.of(5, 5, 0, 0), maxima: Float64Array.of(900, 900, 0, 0) };
    const losses = table([
      [1, 29],
      [0, 80],
      [0, 0],
      [3, 0],
    ]);
    const kinds = (simulated) =>
      [...columnOf(simulated, 0)].map((year, k) => [year, ...[1, 2].map((j) => simulated.values[3 * k + j] > 0)]);
    expect(kinds(simulateEvents({ ...MODEL, losses, spread }, 200, 1))).toEqual(kinds(simulateEvents(MODEL, 200, 1)));
  });

  test("are independent of a table whose rates differ only a little", () => {
    const other = simulateEvents({ ...MODEL, rates: Float64Array.of(0.2, 0.5, 0, 1.3001) }, YEARS, 1);
    expect(
      Math.abs(
        covariance(
          yearly(events, () => 1),
          yearly(other, () => 1),
        ),
      ),
    ).toBeLessThan((4 * 2) / Math.sqrt(YEARS));
  });

  test.each([
    [0.02, 0.3],
    [0.05, 40],
    [1, 1],
    [2, 2],
    [1.2, 1.5],
    [1.05, 60],
    [3, 12],
    [30, 0.4],
    [400, 9000],
  ])("have totals from the beta distribution (%d, %d), in the units' proportions", (a, b) => {
    const [share, maximum] = [a / (a + b), 500];
    const deviation = maximum * Math.sqrt((share * (1 - share)) / (a + b + 1));
    const spread = { deviations: Float64Array.of(deviation), maxima: Float64Array.of(maximum) };
    const losses = table([[0.75 * share * maximum, 0.25 * share * maximum]]);
    const simulated = simulateEvents({ losses, rates: Float64Array.of(10), spread }, 500, 1);
    const [first, second] = [columnOf(simulated, 1), columnOf(simulated, 2)];
    expect(mean(first) / mean(second)).toBeCloseTo(3, 10);
    const levels = first.map((loss, k) => betaCdf((loss + second[k]) / maximum, a, b)).sort();
    // Kolmogorov's distance, which chance takes above 1.95 / √n once in a thousand.
    const distance = levels.reduce((most, level, k) => Math.max(most, Math.abs(level - (k + 0.5) / levels.length)), 0);
    expect(distance).toBeLessThan(1.95 / Math.sqrt(levels.length));
  });
});
