import { packRows } from "../../../src/cells/block";
import { findHeading } from "../../../src/cells/header";
import { findLayout } from "../../../src/cells/layout";

const rowsOf = (text) =>
  text.split("|").map((row) => row.split(",").map((cell) => (cell === "" ? null : Number(cell) || cell)));

test.each([
  ["a title and a note", "Run 7,|A,B|$m,$m|1,2", 1, { headerRow: 1, firstDataRow: 3, certainty: "listed" }],
  ["a title that holds a number", "Seed,42,|A,B,C|1,2,3", -1, { headerRow: 1, firstDataRow: 2, certainty: "listed" }],
  ["a wide title, set off", "Run,final|,|A,B|1,2", 0, { headerRow: 2, firstDataRow: 3, certainty: "listed" }],
  ["a note that repeats, set off", "A,B|,|$m,$m|1,2", 0, { headerRow: 0, firstDataRow: 3, certainty: "listed" }],
  ["units named by year", "Sim,2024,2025|1,5,6", -1, { headerRow: 0, firstDataRow: 1, certainty: "likely" }],
  ["a blank over row names", ",A|1,5", -1, { headerRow: 0, firstDataRow: 1, certainty: "likely" }],
])("with %s, a formula finds only the listed header, and a file the likely one", (_, text, listed, likely) => {
  expect(findHeading(packRows(rowsOf(text)), false).headerRow).toBe(listed);
  expect(findLayout(rowsOf(text))).toEqual(likely);
});
