import { CATALOGUE } from "../../../src/engine/measures/catalogue";
import { allows } from "../../../src/engine/measures/parameters";
import { sliderStops } from "../../../src/taskpane/controls/slider-stops";
import { readEntry, readTyped, writtenFor } from "../../../src/taskpane/parts/entry";
import { shortName } from "../../../src/taskpane/parts/unit-axis";
import { amountCellFormat, amountFormat } from "../../../src/taskpane/parts/numbers";
import { rowsByUnit } from "../../../src/taskpane/sheets/unit-cells";
import { workbookNames } from "../../../src/taskpane/wizards/distortions/workbook-names";

test.each([
  ["1,250", 1250],
  ["0,995", 0.995],
  ["99.5%", 0.995],
  ["1 in 200", 0.995],
  ["1 in 1,000", 0.999],
  ["1.1m", 1_100_000],
  ["-2 bn", -2e9],
  ["(300)", -300],
  [" ", null],
  ["-", NaN],
  ["1 in 0", NaN],
  ["ten", NaN],
])("a box reads %j as %p", (text, value) => {
  expect(readEntry(text)).toBe(value);
});

test.each([
  [[1234.56, -0.2], ["1,235", "0"], "#,##0.0"],
  [[12.3456, -1], ["12.35", "−1.00"], "#,##0.00"],
  [[0.00123456], ["0.001235"], "#,##0.000000"],
  [[45_678_901, 120_000], ["45.68m", "0.12m"], "#,##0"],
  [[0], ["0"], "#,##0"],
])("the amounts %j share one format", (values, shown, cellFormat) => {
  expect(values.map(amountFormat(values))).toEqual(shown);
  expect(amountCellFormat(values)).toBe(cellFormat);
});

test("every slider has many stops, all within its parameter's domain", () => {
  for (const parameter of CATALOGUE.flatMap(({ parameters }) => parameters).filter(({ usual }) => usual)) {
    const stops = sliderStops(parameter);
    expect(stops.length).toBeGreaterThan(5);
    expect(stops.filter((stop) => !allows(parameter, stop))).toEqual([]);
  }
});

test.each([
  ["0.5", "rate", 0.005],
  ["1", "rate", 0.01],
  ["12.5%", "rate", 0.125],
  ["0.99", "level", 0.99],
  ["99", "level", 0.99],
  ["1 in 200%", "level", 0.995],
  ["0.5", "amount", 0.5],
])("%j in a box for a %s is %p", (text, style, value) => {
  expect(readTyped(text, style)).toBeCloseTo(value, 15);
});

test.each(["1 in 30", "99.5%", "97.25%"])("the level %s is shown as it was typed", (text) => {
  expect(writtenFor(readTyped(text, "level"), "level")).toBe(text);
});

test("long names stay distinct on an axis", () => {
  const names = ["Europe", "Asia", "Americas"].map((region) => `Commercial property, ${region}, direct business`);
  expect(names.map((name) => shortName(name, names))).toEqual([
    "Commerc…y, Europe, d…",
    "Commerc…y, Asia, dir…",
    "Commerc…y, Americas,…",
  ]);
});

test("a saved distortion's name is one that the host takes, and is not in use", async () => {
  const typed = ["Q1", "2025 plan", "=1+1", "", "Board", "board", "RC", "Price", "Distortions"];
  const views = [...typed.map((name) => ({ name })), { name: "Kept", revises: "Kept" }];
  const workbook = { canDefine: async (name) => !["board_param", "price", "kept"].includes(name.toLowerCase()) };
  expect(
    await workbookNames(
      views.map((view) => ({ ...view, choice: { name: "ph" } })),
      workbook,
    ),
  ).toEqual([
    "View_Q1",
    "View_2025_plan",
    "View_1_1",
    "ph_view",
    "Board_2",
    "board_3",
    "View_RC",
    "Price_2",
    "Distortions_2",
    "Kept",
  ]);
});

test("a saved table's rows find their units by name, a repeated one included, or else by place", () => {
  const rows = [
    ["Fire", 1],
    ["Hull", 2],
    ["Fire", 3],
  ];
  const figures = (names) => rowsByUnit(rows, names).map((row) => row?.[1]);
  expect(figures(["Hull", "Fire", "Fire (2)"])).toEqual([2, 1, 3]);
  expect(figures(["Fire", "Marine", "Fire (2)"])).toEqual([1, 2, 3]);
  expect(figures(["Fire", "Marine"])).toEqual([1, undefined]);
});
