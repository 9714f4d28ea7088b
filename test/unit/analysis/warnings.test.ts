import { mapCells, MEASURES, skewedBook } from "../../support/books";
import { call, column, INSCO } from "../../support/formulas";

const warnings = (start, ...args) =>
  call("SCENARIOINFO", ...args).flatMap(([label, text]) =>
    label === "Warning" && text.startsWith(start) ? [text] : [],
  );
const book = skewedBook(200);

test("a level below 0.5 is taken for a slip", () => {
  expect(warnings("A level", book, null, "tvar", "0.5%")).toEqual([expect.stringMatching(/worst 0.5%, use 0.995/)]);
  expect(warnings("A level", book, null, "tvar", 0.5)).toEqual([]);
  expect(warnings("A level", book, null, "wang", 0.3)).toEqual([]);
});

test("units that are all sorted, either way, are noticed", () => {
  const rising = [1, 2, 2, 4, 8, 9];
  const count = (rows, ...rest) => warnings("Every unit is sorted", rows, null, null, null, ...rest).length;
  expect(count(rising.map((loss) => [loss, 7, 3 * loss]))).toBe(1);
  expect(count(rising.map((loss) => [loss, -loss]))).toBe(1);
  expect(
    count(
      rising.map((loss) => [loss, loss]),
      column(rising.map(() => 0.1)),
      "zerorest",
    ),
  ).toBe(1);
  expect(count(rising.map((loss) => [loss, 7]))).toBe(0);
  expect(count(rising.map((loss) => [loss, loss % 3]))).toBe(0);
  expect(count(rising.slice(0, 4).map((loss) => [loss, loss]))).toBe(0);
});

test("VaR that rests on one row suggests smooth, until the user has said which is meant", () => {
  const found = (table, measure, q, options?) =>
    warnings("The split of VaR rests on one row", table, null, measure, q, null, options);
  expect(found(book, "xvar", 0.9)).toEqual([expect.stringMatching(/option smooth/)]);
  const quiet = [found(book, "var", 0.9, "exact"), found(book, "var", 0.9, "smooth"), found(book, "tvar", 0.9)];
  expect([...quiet, found(INSCO, "var", 0.5), found(skewedBook(1000), "var", 0.9)].flat()).toEqual([]);
});

test("a level that marks no quantile has no tie at it", () => {
  expect(warnings("Tie", INSCO, null, column(["evar", "expectile"]), 0.5)).toEqual([]);
});

test.each([0, 1e-200, 1e200])("no warning prints NaN on losses scaled by %d", (scale) => {
  const table = mapCells(INSCO.slice(1), (loss) => loss * scale);
  const texts = MEASURES.flatMap(({ name, param }) => warnings("", table, null, name, param));
  expect(texts.length).toBeGreaterThan(10);
  expect(texts.filter((text) => /NaN|Infinity|undefined/.test(text))).toEqual([]);
});
