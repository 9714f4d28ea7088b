import fc from "fast-check";
import { readSlip, writeSlip } from "../../../src/taskpane/wizards/reinsurance/slip";
import { draftsFrom, treatyRows } from "../../../src/taskpane/wizards/reinsurance/treaties";

const amount = (attach, limit, share = 1) => ({ basis: "amount", attach, limit, share });

describe("a treaty's slip", () => {
  test.each([
    ["10m xs 5m", amount(5e6, 1e7)],
    ["$10M XS $5M", amount(5e6, 1e7)],
    ["2.5mn x/s 500k", amount(5e5, 2.5e6)],
    ["1,000,000 in excess of 250,000", amount(25e4, 1e6)],
    ["10x5", amount(5, 10)],
    ["0.5 xs 0.25", amount(0.25, 0.5)],
    ["unlimited xs 1bn", amount(1e9, Infinity)],
    ["37.5% p/o 10 xs 5", amount(5, 10, 0.375)],
    ["30% quota share", amount(0, Infinity, 0.3)],
    ["from 5 to 15", { basis: "amount", attach: 5, exhaust: 15, share: 1 }],
    ["1 in 10 to 1 in 100", { basis: "quantile", attach: 0.9, exhaust: 0.99, share: 1 }],
    ["50% of 90% to 99%", { basis: "quantile", attach: 0.9, exhaust: 0.99, share: 0.5 }],
    ["unlimited xs 1 in 200", { basis: "quantile", attach: 0.995, exhaust: Infinity, share: 1 }],
    ["30% xs 120% of mean", { basis: "mean", attach: 1.2, limit: 0.3, share: 1 }],
    ["30% of mean xs 120% of the mean", { basis: "mean", attach: 1.2, limit: 0.3, share: 1 }],
  ])("%s is read", (slip, terms) => {
    expect(readSlip(slip, 1)).toEqual(terms);
  });

  test("k, m and bn are turned into the table's own units, and a bare number is in them already", () => {
    expect(readSlip("10m xs 500k", 1e6)).toEqual(amount(0.5, 10));
    expect(readSlip("10 xs 5", 1e6)).toEqual(amount(5, 10));
  });

  test.each([
    ["10m", /Write it as/],
    ["ten xs 5", /"ten" is not an amount/],
    ["10 xs -5", /not an amount/],
    ["10 xs 5m", /both/],
    ["0 xs 5", /no cover/],
    ["15 to 5", /no cover/],
    ["150% of 10 xs 5", /at most 100%/],
    ["30% xs 80%", /stop loss/],
    ["90% to 500", /two levels/],
    ["10m xs 120% of mean", /percentages/],
  ])("%s is refused", (slip, message) => {
    expect(() => readSlip(slip, 1)).toThrow(message);
  });

  test("is read back from what we write", () => {
    const positive = fc.integer({ min: 1, max: 999 });
    const terms = fc.tuple(fc.constantFrom("amount", "mean", "quantile"), positive, positive, fc.boolean());
    fc.assert(
      fc.property(terms, fc.constantFrom(1, 1e3, 1e6), ([basis, a, b, isLimit], unit) => {
        const upper = isLimit && basis !== "quantile" ? { limit: b / 100 } : { exhaust: (a + b) / 2000 };
        const given = { basis, attach: a / 2000, share: b / 1000, ...upper };
        const close = Object.entries(given).map(([key, value]) => [
          key,
          key === "basis" ? value : expect.closeTo(value, 12),
        ]);
        expect(readSlip(writeSlip(given, unit), unit)).toEqual(Object.fromEntries(close));
      }),
      { seed: 1 },
    );
  });
});

test.each([
  [["A", "H", "Motor"], "A + H"],
  [["A", "H", "A + H"], "1 + 2"],
  [["A", "All", "Motor"], "1 + 2"],
  [["A", "a", "Motor"], "1 + 2"],
])("a treaty on the first two of %j covers %s", (labels, covers) => {
  const draft = { key: 0, name: "", slip: "1 xs 1", covers: labels.slice(0, 2), capUnit: null };
  expect(treatyRows({ drafts: [draft], unit: 1 }, labels, labels)[0][1]).toBe(covers);
});

test("a column's number is not taken for another unit's name", () => {
  const names = ["2", "1", "A+H"];
  const drafts = [{ key: 0, name: "", slip: "10 xs 5", covers: ["2"], capUnit: "1" }];
  const [draft] = draftsFrom(treatyRows({ drafts, unit: 1 }, names, names), names, 1);
  expect(draft).toMatchObject({ covers: ["2"], capUnit: "1" });
});
