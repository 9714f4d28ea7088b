import { normalPairTable } from "../../support/draws";
import { call, refusal, report } from "../../support/formulas";

const ROWS = 400;

test("the errors of a quota share's ceded and net means are its shares of σ / √n", () => {
  const book = normalPairTable(ROWS);
  const treaty = [
    ["Attach", "Limit", "Share"],
    [0, "unlimited", 0.25],
  ];
  const figures = report("REINSALLOC", book, treaty, "mean", null, null, "stderr");
  const [deviations] = call("RISKMEASURE", book, "stdev", null, null, "total");
  expect(Object.keys(figures).slice(-3)).toEqual(["Treaty 1", "Ceded error", "Net error"]);
  deviations.forEach((deviation, j) => {
    // 200 resamples find an error to within 5% or so.
    expect(Math.abs(figures["Ceded error"][j] / ((0.25 * deviation) / Math.sqrt(ROWS)) - 1)).toBeLessThan(0.15);
    expect(figures["Net error"][j]).toBeCloseTo(3 * figures["Ceded error"][j], 10);
  });
});

test("each resample finds its own attachment", () => {
  const book = normalPairTable(ROWS).map(([loss]) => [loss + 100]);
  const errorOf = (basis, attach) =>
    report(
      "REINSALLOC",
      book,
      [
        ["Basis", "Attach", "Limit"],
        [basis, attach, "unlimited"],
      ],
      "mean",
      null,
      null,
      "stderr",
    )["Ceded error"][0];
  // Far below every loss, a layer from a multiple of the mean pays the rest of that mean, and a fixed one pays all its noise.
  expect(errorOf("mean", 0.9) / errorOf("amount", 96)).toBeCloseTo(0.1, 6);
});

test("a treaty may not take the name of an error's row", () => {
  const treaty = [
    ["Name", "Attach", "Limit"],
    ["Net error", 1, 1],
  ];
  expect(refusal("REINSALLOC", [[1], [2]], treaty, "mean", null, null, "stderr")).toMatch(/already labels a row/);
});
