import { mapCells } from "../../support/books";
import { NORMAL_PAIR, normalPairTable } from "../../support/draws";
import { call, column, expectClose, refusal, report } from "../../support/formulas";

const sample = normalPairTable(30_000);
const { means, covariances, totalSd } = NORMAL_PAIR;
const ASSETS = 18 + 1.5 * totalSd;

test("on normal units, the report is that of the closed forms", () => {
  const rows = report("RUINALLOC", sample, null, ASSETS);
  const atAssets = [...means.map((mean, j) => mean + (1.5 * covariances[j]) / totalSd), ASSETS];
  const density = Math.exp(-1.125) / Math.sqrt(2 * Math.PI) / totalSd;
  expectClose(rows["At the assets"], atAssets, 0.05);
  expectClose(rows["At the assets"][2], ASSETS);
  expectClose(
    rows.Slope.map((slope, j) => slope / (density * atAssets[j])),
    [1, 1, 1],
    0.05,
  );
  expectClose(rows.Chance, ["", "", 0.066807], 0.004);
});

test("the density of a logistic total is exact", () => {
  const quantiles = Array.from({ length: 1000 }, (_, row) => 10 + 2 * Math.log((row + 0.5) / (999.5 - row)));
  const assets = 10 + 2 * Math.log(9);
  const rows = report("RUINALLOC", column(quantiles), null, assets);
  expectClose([rows.Slope[0], rows.Chance[1]], [(assets * 0.9 * 0.1) / 2, 0.1]);
});

test("at VaR it splits the assets as co-VaR does, for profits and for some of the units too", () => {
  const small = sample.slice(0, 2000);
  const [split] = call("COVALUEATRISK", small, null, 0.95, null, "total");
  expectClose(
    report(
      "RUINALLOC",
      mapCells(small, (loss) => -loss),
      null,
      split[2],
      null,
      "payoff",
    )["At the assets"],
    split,
  );
  expectClose(report("RUINALLOC", column(small.map(([a]) => a)), small, split[2])["At the assets"][0], split[0]);
});

const steps = column(Array.from({ length: 1000 }, (_, row) => row + 1));

test("ten rows on a side are enough", () => {
  expect([990, 10.5].map((assets) => report("RUINALLOC", steps, null, assets).Chance[1])).toEqual(
    [0.01, 0.99].map((chance) => expect.closeTo(chance, 12)),
  );
});

test.each([
  ["an exact table", [steps, null, 500, null, "exact"], /exact/],
  ["a short table", [steps.slice(0, 999), null, 500], /option smooth/],
  ["a lattice", [mapCells(steps, (loss) => loss % 7), null, 3.5], /lattice/],
  ["a lattice declared smooth", [mapCells(steps, (loss) => loss % 7), null, 3.5, null, "smooth"], /lattice/],
  ["nine rows above", [steps, null, 991], /only 9 are above/],
  ["nine rows below", [steps, null, 10], /only 9 are below/],
  ["a level", [steps, null, "99%"], /^assets: "99%" is a level/],
])("%s is refused", (_, args, words) => expect(refusal("RUINALLOC", ...args)).toMatch(words));
