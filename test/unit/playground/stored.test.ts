import { afterRenaming, afterShift } from "../../../src/playground/names/shift";
import { EntryReader } from "../../../src/playground/stored/entries";

const block = (index, rows) => ({ sheet: "S", index, json: JSON.stringify(rows) });

test("a filled formula is read for each of its cells, and again when it changes in another block of rows", () => {
  const reader = new EntryReader();
  const formulaIn = (entries, row) => entries.find((entry) => entry.row === row)?.formulas[1];
  const first = (f) => block(0, { 0: { 1: { f, si: "fill" } } });
  expect(formulaIn(reader.read([block(1, { 70: { 1: { si: "fill" } } }), first("=A1*$C$1")]), 70)).toBe("=A71*$C$1");
  expect(formulaIn(reader.read([first("=A1*$D$1")]), 70)).toBe("=A71*$D$1");
});

test.each([
  ["rows", 1, 1, "S!$B$3:$C$5"],
  ["rows", 3, 2, "S!$B$2:$C$6"],
  ["rows", 4, 1, "S!$B$2:$C$4"],
  ["rows", 3, -5, "S!$B$2:$C$3"],
  ["rows", 0, -2, "S!$B$1:$C$2"],
  ["rows", 1, -3, "#REF!"],
  ["columns", 1, -1, "S!$B$2:$B$4"],
])("a shift of %s at %i by %i makes B2:C4 %s", (axis, at, count, expected) => {
  expect(afterShift("S!$B$2:$C$4", "s", { axis, at, count }).replace("s!", "S!")).toBe(expected);
});

test("a name's formula keeps its text, its whole columns and its other sheets", () => {
  const formula = '=OFFSET(S!$A$2,0,0,COUNTA(S!$A:$A),T!$A$2)&"S!A2"';
  expect(afterShift(formula, "S", { axis: "rows", at: 0, count: 1 })).toBe(formula.replace("S!$A$2", "S!$A$3"));
  expect(afterRenaming(formula, "T", "a b")).toBe(formula.replace("T!", "'a b'!"));
});
