import fc from "fast-check";
import { readSlip } from "../../../src/taskpane/treaties/slip";
import { isScaled } from "../../../src/taskpane/treaties/slip-numbers";
import { slipInWords, writeSlip } from "../../../src/taskpane/treaties/slip-words";

const amount = (attach, limit, share = 1) => ({ basis: "amount", attach, limit, share });
const LAYER = amount(5, 10);

describe("a slip's layer", () => {
  test.each([
    ["10m xs 5m", amount(5e6, 1e7)],
    ["$10M XS $5M", amount(5e6, 1e7)],
    ["USD 10m xs USD 5m", amount(5e6, 1e7)],
    ["10 Mio. EUR xs 5 Mio. €", amount(5e6, 1e7)],
    ["GBP10m xs GBP5m.", amount(5e6, 1e7)],
    ["10m xs nil", amount(0, 1e7)],
    ["2.5mn x/s 500k", amount(5e5, 2.5e6)],
    ["2,5m xs 1.500k", amount(15e5, 2.5e6)],
    ["1.125m xs 2m", amount(2e6, 1125e3)],
    ["1,000,000 in excess of 250,000", amount(25e4, 1e6)],
    ["1.000.000 xs 500.000", amount(5e5, 1e6)],
    ["1 000 000 xs 500 000", amount(5e5, 1e6)],
    ["1'000'000 xs 500'000", amount(5e5, 1e6)],
    ["2,000 xs 1,000", amount(1e3, 2e3)],
    ["1.5 xs 2.125", amount(2.125, 1.5)],
    ["10x5", LAYER],
    ["10mxs5m", amount(5e6, 1e7)],
    ["0.5 xs 0.25", amount(0.25, 0.5)],
    ["unlimited xs 1bn", amount(1e9, Infinity)],
    ["37.5% p/o 10 xs 5", amount(5, 10, 0.375)],
    ["10 xs 5, 90% placed", amount(5, 10, 0.9)],
    ["30% quota share", amount(0, Infinity, 0.3)],
    ["QS 30%", amount(0, Infinity, 0.3)],
    ["Quota share of 12,5 %", amount(0, Infinity, 0.125)],
    ["from 5 to 15", { basis: "amount", attach: 5, exhaust: 15, share: 1 }],
    ["1 in 10 to 1 in 100", { basis: "quantile", attach: 0.9, exhaust: 0.99, share: 1, asPeriods: true }],
    ["1 in 10 to 1 in 1.000", { basis: "quantile", attach: 0.9, exhaust: 0.999, share: 1, asPeriods: true }],
    ["50% of 90% to 99%", { basis: "quantile", attach: 0.9, exhaust: 0.99, share: 0.5 }],
    ["unlimited xs 1 in 200", { basis: "quantile", attach: 0.995, exhaust: Infinity, share: 1, asPeriods: true }],
    ["30% xs 120% of mean", { basis: "mean", attach: 1.2, limit: 0.3, share: 1 }],
    ["30% of mean xs 120% of the mean", { basis: "mean", attach: 1.2, limit: 0.3, share: 1 }],
  ])("%s is read", (slip, terms) => {
    expect(readSlip(slip, 1)).toEqual(terms);
  });

  test("k, m and bn are turned into the table's own units, and a bare number is in them already", () => {
    expect(readSlip("10m xs 500k", 1e6)).toEqual(amount(0.5, 10));
    expect(readSlip("10 xs 5", 1e6)).toEqual(LAYER);
    expect(["10mxs5m", "1 million xs 0", "10 xs 5", "30% xs 120% of mean"].map(isScaled)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});

describe("a slip's clauses", () => {
  test("are read as the market writes them", () => {
    expect(readSlip("20m xs 10m per event, 1 reinstatement at 100%, premium 2.4m", 1e6)).toEqual({
      ...amount(10, 20),
      per: "event",
      reinstatements: 1,
      rates: [1],
      premium: 2.4,
    });
  });

  test.each([
    ["each and every loss", { per: "event" }],
    ["e.e.l.", { per: "event" }],
    ["in the aggregate", { per: "year" }],
    ["stop loss", { per: "year" }],
    ["with two reinstatements @ 100% and 50%", { reinstatements: 2, rates: [1, 0.5] }],
    ["2 reinstatements at 100%, 50%, 90% placed", { reinstatements: 2, rates: [1, 0.5], share: 0.9 }],
    [", 1@100%, 2@50%", { reinstatements: 3, rates: [1, 0.5, 0.5] }],
    [", 1 free reinstatement and 1 @ 100%", { reinstatements: 2, rates: [0, 1] }],
    ["unlimited free reinstatements", { reinstatements: Infinity, rates: [0] }],
    ["; no reinstatement", { reinstatements: 0, rates: [0] }],
    [", 1 reinstatement at 100% additional premium, pro rata as to amount", { reinstatements: 1, rates: [1] }],
    ["AAD 3 annual limit 30", { aggDeductible: 3, aggLimit: 30 }],
    [", 3 AAD, annual aggregate limit of 30", { aggDeductible: 3, aggLimit: 30 }],
    [", franchise 7", { franchise: 7 }],
    ["for a premium of 1.5", { premium: 1.5 }],
    [", 12% ROL", { premium: 1.2 }],
    ["at ROL 12%", { premium: 1.2 }],
  ])("10 xs 5 %s", (clauses, terms) => {
    expect(readSlip(`10 xs 5 ${clauses}`, 1)).toEqual({ ...LAYER, ...terms });
  });
});

test.each([
  ["10m", /Write it as/],
  ["ten xs 5", /"ten" is not an amount/],
  ["10 xs -5", /not an amount/],
  ["10 xs 5m", /both/],
  ["20m xs 10m, premium 2.4", /2.4 has no k, m or bn/],
  ["500.000 xs 250.000", /thousands or decimals/],
  ["USD 10m xs EUR 5m", /one currency/],
  ["0 xs 5", /no cover/],
  ["15 to 5", /no cover/],
  ["150% of 10 xs 5", /at most 100%/],
  ["30% xs 80%", /stop loss/],
  ["90% to 500", /two levels/],
  ["10m xs 120% of mean", /percentages/],
  ["10 xs 5 per risk", /"5 per risk" is not an amount/],
  ["10 xs 5, hours clause 72", /"hours clause 72" is not a term/],
  ["10 xs 5, 1 reinstatement", /what a reinstatement costs/],
  ["10 xs 5, 1@100", /what a reinstatement costs/],
  ["10 xs 5, 1 reinstatement at 100%, pro rata as to time", /"pro rata as to time" is not a term/],
  ["10 xs 5, 3 reinstatements at 100% and 50%", /one for each of the 3/],
  ["10 xs 5, 1 free reinstatement at 50%", /no rate/],
  ["10 xs 5 per event per year", /second time/],
  ["10 xs 5, premium 1, premium 2", /second time/],
  ["50% of 10 xs 5, 90% placed", /share is given twice/],
  ["unlimited xs 5, ROL 10%", /needs a limit/],
])("the slip %s is refused", (slip, message) => {
  expect(() => readSlip(slip, 1)).toThrow(message);
});

test("a slip is read back from what we write", () => {
  const positive = fc.integer({ min: 1, max: 999 });
  const size = fc.integer({ min: 1, max: 99_999 }).map((count) => count / 1000);
  const clauses = fc.record(
    { per: fc.constantFrom("event", "year"), franchise: size, aggDeductible: size, aggLimit: size, premium: size },
    { requiredKeys: [] },
  );
  const reinstated = fc.constantFrom(
    {},
    { reinstatements: 0, rates: [0] },
    { reinstatements: 3, rates: [1, 0, 0.125] },
    { reinstatements: Infinity, rates: [1, 0.5] },
  );
  const layers = fc.tuple(fc.constantFrom("amount", "mean", "quantile"), positive, positive, fc.boolean());
  fc.assert(
    fc.property(
      layers,
      clauses,
      reinstated,
      fc.constantFrom(1, 1e3, 1e6),
      ([basis, a, b, isLimit], more, cover, unit) => {
        const upper = isLimit && basis !== "quantile" ? { limit: b / 100 } : { exhaust: (a + b) / 2000 };
        const given = { basis, attach: a / 2000, share: b / 1000, ...upper, ...more, ...cover };
        expect(readSlip(writeSlip(given, unit), unit)).toEqual(given);
      },
    ),
    { seed: 1 },
  );
});

test("return periods are written back as they were typed", () => {
  expect(writeSlip(readSlip("1 in 30 to 1 in 250", 1), 1)).toBe("1 in 30 to 1 in 250");
});

test("a slip is read back in words", () => {
  const terms = readSlip("90% of 20m xs 10m per event, AAD 5m, 2 reinstatements at 100% and 50%, premium 2.4m", 1e6);
  expect(slipInWords(terms)).toBe(
    "Pays 90% of the part of each event's loss between 10 and 30. We keep the layer's first 5 each year, for 100%. " +
      "The limit is reinstated twice, pro rata at 100% and 50% of the premium. The premium is 2.4 for 100%, so we pay 2.16.",
  );
});
