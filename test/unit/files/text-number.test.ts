import fc from "fast-check";
import { plainNumber, readingsOf, readNumber } from "../../../src/cells/text-number";

const seeded = { seed: 5, numRuns: 1000 };

test.each([
  [" 12.5 ", 12.5],
  ["1,234.50", 1234.5],
  ["1.234,50 €", 1234.5],
  ["1 234,5", 1234.5],
  ["1'234'567", 1234567],
  ["12,34,567.5", 1234567.5],
  ["(300)", -300],
  ["−3", -3],
  ["300-", -300],
  ["-$40", -40],
  ["$(40)", -40],
  ["5%", 0.05],
  ["1e6", 1e6],
  ["1,234E+05", 123400],
  ["-", 0],
  [" $ - ", 0],
  [".5", 0.5],
  ["１２．５", 12.5],
  ["0,123", 0.123],
  ["1.234", 1.234],
  ["1,234", "ambiguous"],
])("%j reads as %j", (text, expected) => {
  expect(readNumber(text)).toBe(expected);
});

test.each([
  "",
  " ",
  ".",
  "$",
  "n/a",
  "#N/A",
  "0x10",
  "Infinity",
  "1e999",
  "1,23,4",
  "1.2.3",
  "12 34",
  "(-3)",
  "--3",
  "$5%",
  "5m",
  "2020-01-03",
  "03.01.2020",
])("%j is no number", (text) => expect(readNumber(text)).toBeNull());

test("a text with two meanings follows the mark, and one with one meaning does not", () => {
  expect(["1,234", "1.234", "1.5"].map((text) => readNumber(text, ","))).toEqual([1.234, 1234, 1.5]);
  expect(["1,234", "1.234", "1,5"].map((text) => readNumber(text, "."))).toEqual([1234, 1.234, 1.5]);
});

test("every double comes back exactly", () => {
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    expect(readNumber(String(value))).toBe(value + 0);
    expect(readNumber(String(value).replace(".", ","), ",")).toBe(value + 0);
  });
  fc.assert(property, seeded);
});

test("amounts come back as each locale prints them", () => {
  const locales = { "en-US": ".", "en-IN": ".", "de-CH": ".", "de-DE": ",", "fr-FR": ",", "sv-SE": ",", "nl-NL": "," };
  const styles = [
    {},
    ...["standard", "accounting"].map((sign) => ({ style: "currency", currency: "EUR", currencySign: sign })),
  ];
  const formats = Object.entries(locales).flatMap(([locale, mark]) =>
    styles.map((style) => ({ mark, format: new Intl.NumberFormat(locale, style) })),
  );
  const property = fc.property(fc.integer(), fc.constantFrom(...formats), (cents, { mark, format }) => {
    expect(readNumber(format.format(cents / 100), mark)).toBe(cents / 100);
  });
  fc.assert(property, seeded);
});

test("any text gives a finite number or none, and the quick reading agrees with the full one", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0011223456789..,,-+e ()%$'"), maxLength: 9 });
  const property = fc.property(texts, fc.constantFrom(".", ","), (text, mark) => {
    const value = readNumber(text, mark);
    expect(value === null || Number.isFinite(value)).toBe(true);
    if (plainNumber(text, mark) !== null) expect(readingsOf(text)[mark]).toBe(value);
  });
  fc.assert(property, { ...seeded, numRuns: 10_000 });
});
